namespace Aiem.Contracts;

/// <summary>The scenario in which antennas are compared.</summary>
public sealed record EfficiencyScenario
{
    public double FrequencyMHz { get; init; } = 2400;

    /// <summary>Of the square in which the middles of the new links lie.</summary>
    public double SideKm { get; init; } = 20;

    public double HopKm { get; init; } = 5;

    /// <summary>The transmitter's power plus the antenna's gain, so that a larger antenna gets less power.</summary>
    public double PowerAndGainDbm { get; init; } = 54;

    /// <summary>Of the feeder, the filters and the connectors, at each end.</summary>
    public double LineLossDb { get; init; } = 3;

    /// <summary>The most interference that a new receiver may get from one transmitter.</summary>
    public double LimitDbm { get; init; } = -80;

    /// <summary>It matters only towards the links that are there already.</summary>
    public double BandwidthMHz { get; init; } = 2;

    public int Attempts { get; init; } = 1000;

    public int Runs { get; init; } = 100;

    public int Seed { get; init; } = 1;
}
