namespace Aiem.Contracts;

/// <summary>The budget and the availability from one end to the other.</summary>
public sealed record DesignedDirection
{
    public required string Transmitter { get; init; }

    public required string Receiver { get; init; }

    public required double FrequencyMHz { get; init; }

    public required double EirpDbm { get; init; }

    /// <summary>Of all legs.</summary>
    public required double FreeSpaceLossDb { get; init; }

    public required double GasLossDb { get; init; }

    /// <summary>At the median k. Absent if there is no profile, and the budget then counts none.</summary>
    public double? DiffractionLossDb { get; init; }

    public required double FieldMarginDb { get; init; }

    public RepeaterFigures? Repeater { get; init; }

    /// <summary>From the transmitter's output to the receiver's input.</summary>
    public required double NetPathLossDb { get; init; }

    public required double ReceivedLevelDbm { get; init; }

    public required double NoiseDbm { get; init; }

    public double? EbN0Db { get; init; }

    public required double ThresholdDbm { get; init; }

    /// <summary>The thermal one: the received level over the threshold.</summary>
    public required double FadeMarginDb { get; init; }

    /// <summary>What the register's interference takes off that margin.</summary>
    public required double ThresholdDegradationDb { get; init; }

    public required Availability Clean { get; init; }

    public required Availability WithInterference { get; init; }
}
