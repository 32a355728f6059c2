using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Hops;

/// <summary>A link made ready for calculation under one method and one catalog of patterns.</summary>
public sealed class Hop
{
    public Hop(Link link, InterferenceMethod method, PatternResolver resolver, PatternLibrary patterns)
    {
        var placeA = new Place(link.A.LatitudeDeg, link.A.LongitudeDeg);
        var placeB = new Place(link.B.LatitudeDeg, link.B.LongitudeDeg);
        Link = link;
        LengthKm = placeA.DistanceKmTo(placeB);
        var mountings = method.Mount(link, LengthKm);
        A = End(isA: true, link.A, placeA, link.B, placeB);
        B = End(isA: false, link.B, placeB, link.A, placeA);
        Ends = [A, B];

        Terminal End(bool isA, Station station, in Place place, Station farStation, in Place farPlace)
        {
            var frequencyMHz = station.TxFrequencyMHz ?? farStation.TxFrequencyMHz!.Value;
            var resolved = resolver.Resolve(station.Antenna, link.Polarization, frequencyMHz, patterns);
            return new(this, isA, place, farPlace, resolved with { Curves = method.Complete(resolved.Curves, station.Antenna) })
            {
                Mounting = isA ? mountings?.A : mountings?.B,
            };
        }
    }

    public Link Link { get; }

    public double LengthKm { get; }

    public Terminal A { get; }

    public Terminal B { get; }

    public IReadOnlyList<Terminal> Ends { get; }

    public IReadOnlyList<Terminal> Transmitters
    {
        get
        {
            if (!B.Transmits)
            {
                return [A];
            }

            if (!A.Transmits)
            {
                return [B];
            }

            return Ends;
        }
    }

    public IReadOnlyList<Terminal> Receivers
    {
        get
        {
            if (!B.Receives)
            {
                return [A];
            }

            if (!A.Receives)
            {
                return [B];
            }

            return Ends;
        }
    }
}
