using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Hops;

/// <summary>
/// One end of a hop: a transmitter, a receiver, or both. It copies from its link what every case needs, since following references
/// through a national register costs more than the arithmetic does.
/// </summary>
public sealed class Terminal
{
    private readonly Place place;

    internal Terminal(Hop hop, LinkSide side, in PreparedStation prepared, in Place farPlace)
    {
        var link = hop.Link;
        var end = new LinkEnd(link.Id, side);
        var station = end.StationOf(link);
        var far = side is LinkSide.A ? link.B : link.A;
        Hop = hop;
        Name = end.ToString();
        Station = station;
        ResolvedPattern = prepared.Pattern;
        Mounting = prepared.Mounting;
        place = prepared.Place;
        FarUp = farPlace.Up;
        AzimuthDeg = place.BearingDegTo(farPlace);
        TxFrequencyMHz = station.TxFrequencyMHz ?? double.NaN;
        TxPowerDbm = station.TxPowerDbm ?? double.NaN;
        RxFrequencyMHz = far.TxFrequencyMHz ?? double.NaN;
        BandwidthMHz = link.BandwidthMHz;
        Polarization = link.Polarization;
        GainDbi = station.Antenna.GainDbi;
        LineLossDb = station.LineLossDb ?? 0;
        Radio = station.Radio;
        Receiver = station.Receiver;
    }

    public Hop Hop { get; }

    /// <summary>Its <see cref="LinkEnd"/> as reports write it.</summary>
    public string Name { get; }

    public Station Station { get; }

    public ref readonly Place Place => ref place;

    /// <summary>The unit vector from the Earth's centre to its far end.</summary>
    public Vector3D FarUp { get; }

    public double AzimuthDeg { get; }

    public ResolvedPattern ResolvedPattern { get; }

    /// <summary>Null unless it has one from the catalog.</summary>
    public RadiationPattern? Pattern => ResolvedPattern.Pattern;

    public AntennaCurves Curves => ResolvedPattern.Curves;

    /// <summary>Null under a method that takes no notice of heights.</summary>
    public Mounting? Mounting { get; }

    /// <summary>NaN, like the power, if it does not transmit.</summary>
    public double TxFrequencyMHz { get; }

    public double TxPowerDbm { get; }

    /// <summary>NaN if it does not receive.</summary>
    public double RxFrequencyMHz { get; }

    public double BandwidthMHz { get; }

    public Polarization Polarization { get; }

    public double GainDbi { get; }

    public double LineLossDb { get; }

    public string? Radio { get; }

    public Receiver? Receiver { get; }

    public Link Link => Hop.Link;

    public Terminal FarEnd => this == Hop.A ? Hop.B : Hop.A;

    /// <summary>On boresight. NaN if it does not transmit.</summary>
    public double EirpDbm => TxPowerDbm - LineLossDb + GainDbi;

    public bool Transmits => !double.IsNaN(TxFrequencyMHz);

    public bool Receives => !double.IsNaN(RxFrequencyMHz);

    /// <summary>What it transmits or, failing that, receives.</summary>
    public double AntennaFrequencyMHz => Transmits ? TxFrequencyMHz : RxFrequencyMHz;

    public double DistanceKmTo(Terminal other) => place.DistanceKmTo(other.place);

    /// <summary>β: clockwise from this antenna's boresight to the other station, in [0°, 360°).</summary>
    public double OffAxisDegTo(Terminal other) => Angles.OffAxisDeg(AzimuthDeg, place.BearingDegTo(other.place));

    public override string ToString() => Name;
}
