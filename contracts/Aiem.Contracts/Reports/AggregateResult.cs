namespace Aiem.Contracts;

/// <summary>The power sum of far-field cases at one receiver.</summary>
public sealed record AggregateResult
{
    public required string Victim { get; init; }

    /// <summary>Classic method: the frequency that the summed transmitters share.</summary>
    public double? FrequencyMHz { get; init; }

    /// <summary>Classic method: the polarization that the summed transmitters share.</summary>
    public Polarization? Polarization { get; init; }

    public required double LevelDbm { get; init; }

    public required double LimitDbm { get; init; }

    public required double MarginDb { get; init; }

    public required bool Harmful { get; init; }

    /// <summary>If harmful: the strongest transmitter, and every other that makes up a tenth of the sum.</summary>
    public IReadOnlyList<string>? Contributors { get; init; }
}
