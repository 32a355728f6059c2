using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;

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
