using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Networks;

/// <summary>One end of a hop: a transmitter, a receiver, or both.</summary>
public sealed class Terminal
{
    public required Hop Hop { get; init; }

    /// <summary>LINK/a or LINK/b.</summary>
    public required string Name { get; init; }

    public required Station Station { get; init; }

    public required Place Place { get; init; }

    public required double AzimuthDeg { get; init; }

    /// <summary>Whether its antenna names a pattern that the catalog holds.</summary>
    public required bool HasPattern { get; init; }

    public required AntennaCurves Curves { get; init; }

    public Link Link => Hop.Link;

    public Terminal FarEnd => this == Hop.A ? Hop.B : Hop.A;

    public bool Transmits => Station.TxFrequencyMHz is not null;

    public bool Receives => FarEnd.Transmits;

    public double TxFrequencyMHz => Station.TxFrequencyMHz ?? throw new InvalidOperationException($"{Name} does not transmit.");

    public double TxPowerDbm => Station.TxPowerDbm ?? throw new InvalidOperationException($"{Name} does not transmit.");

    public double RxFrequencyMHz => FarEnd.TxFrequencyMHz;

    public double GainDbi => Station.Antenna.GainDbi;

    public double LineLossDb => Station.LineLossDb ?? 0;

    /// <summary>The id of the link that a terminal's name belongs to.</summary>
    public static string LinkIdOf(string name) => name[..^2];

    public double DistanceKmTo(Terminal other) => Place.DistanceKmTo(other.Place);

    /// <summary>β: clockwise from this antenna's boresight to the other station, in [0°, 360°).</summary>
    public double OffAxisDegTo(Terminal other) => Angles.OffAxisDeg(AzimuthDeg, Place.BearingDegTo(other.Place));

    public override string ToString() => Name;
}
