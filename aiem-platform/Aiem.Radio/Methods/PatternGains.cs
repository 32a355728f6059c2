namespace Aiem.Radio.Methods;

/// <summary>Two antennas' curves towards each other. A gain that is unknown or not needed is null, as is a coupling that would need it.</summary>
public readonly record struct PatternGains(
    double? VictimCoDb,
    double? VictimCrossDb,
    double? InterfererCoDb,
    double? InterfererCrossDb,
    bool SamePolarization
)
{
    public double? CoPolarCouplingDb => VictimCoDb + InterfererCoDb;

    /// <summary>Across polarizations the signal has two ways in, through either antenna's cross-polar curve, and their powers add.</summary>
    public double? CrossPolarCouplingDb =>
        VictimCoDb + InterfererCrossDb is { } firstDb && VictimCrossDb + InterfererCoDb is { } secondDb
            ? Decibels.PowerSum(firstDb, secondDb)
            : null;
}
