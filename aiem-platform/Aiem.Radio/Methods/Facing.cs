using Aiem.Radio.Geometry;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Methods;

/// <summary>How a victim's and an interferer's antennas see each other. A coupling is null when a curve that it needs is unknown.</summary>
public readonly struct Facing(Terminal victim, Terminal interferer)
{
    public double VictimOffAxisDeg { get; } = victim.OffAxisDegTo(interferer);

    public double InterfererOffAxisDeg { get; } = interferer.OffAxisDegTo(victim);

    public bool SamePolarization => victim.Link.Polarization == interferer.Link.Polarization;

    /// <summary>The smaller of the two angles off boresight, whichever side they are on.</summary>
    public double NearestToBoresightDeg => Math.Min(Angles.Fold(VictimOffAxisDeg), Angles.Fold(InterfererOffAxisDeg));

    public double? VictimCoDb => victim.Curves.Co?.GainDb(VictimOffAxisDeg);

    public double? VictimCrossDb => victim.Curves.Cross?.GainDb(VictimOffAxisDeg);

    public double? InterfererCoDb => interferer.Curves.Co?.GainDb(InterfererOffAxisDeg);

    public double? InterfererCrossDb => interferer.Curves.Cross?.GainDb(InterfererOffAxisDeg);

    public double? CoPolarCouplingDb => VictimCoDb + InterfererCoDb;

    /// <summary>Across polarizations the signal has two ways in, through either antenna's cross-polar curve, and their powers add.</summary>
    public double? CrossPolarCouplingDb =>
        VictimCoDb + InterfererCrossDb is { } firstDb && VictimCrossDb + InterfererCoDb is { } secondDb
            ? Decibels.PowerSum(firstDb, secondDb)
            : null;
}
