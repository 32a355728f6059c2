using Aiem.Radio.Geometry;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Methods;

/// <summary>How a victim's and an interferer's antennas see each other.</summary>
public readonly struct Facing(Terminal victim, Terminal interferer, double victimOffAxisDeg, double interfererOffAxisDeg)
{
    public Facing(Terminal victim, Terminal interferer)
        : this(victim, interferer, victim.OffAxisDegTo(interferer), interferer.OffAxisDegTo(victim)) { }

    public double VictimOffAxisDeg => victimOffAxisDeg;

    public double InterfererOffAxisDeg => interfererOffAxisDeg;

    /// <summary>The smaller of the two angles off boresight, whichever side they are on.</summary>
    public double NearestToBoresightDeg => Math.Min(Angles.Fold(VictimOffAxisDeg), Angles.Fold(InterfererOffAxisDeg));

    public PatternGains Gains()
    {
        var same = victim.Polarization == interferer.Polarization;
        return new(
            victim.Curves.Co?.GainDb(VictimOffAxisDeg),
            same ? null : victim.Curves.Cross?.GainDb(VictimOffAxisDeg),
            interferer.Curves.Co?.GainDb(InterfererOffAxisDeg),
            same ? null : interferer.Curves.Cross?.GainDb(InterfererOffAxisDeg),
            same
        );
    }
}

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
