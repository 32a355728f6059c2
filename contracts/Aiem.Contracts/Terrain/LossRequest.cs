namespace Aiem.Contracts;

/// <summary>A path whose ITU-R P.452 loss is wanted. A climate figure that is absent takes the default of the p452 method.</summary>
public sealed record LossRequest
{
    /// <summary>From the transmitter to the receiver.</summary>
    public required IReadOnlyList<ProfilePoint> Profile { get; init; }

    public required double FrequencyMHz { get; init; }

    /// <summary>Of an average year. Either this or the next is given.</summary>
    public double? TimePercent { get; init; }

    public double? WorstMonthPercent { get; init; }

    public required Polarization Polarization { get; init; }

    public required LossTerminal Transmitter { get; init; }

    public required LossTerminal Receiver { get; init; }

    public double? PressureHPa { get; init; }

    public double? TemperatureC { get; init; }

    public double? DeltaN { get; init; }

    public double? N0 { get; init; }
}
