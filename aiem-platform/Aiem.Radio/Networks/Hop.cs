using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Networks;

/// <summary>A link made ready for calculation under one method and one catalog of patterns.</summary>
public sealed class Hop
{
    public Hop(Link link, InterferenceMethod method, IReadOnlyDictionary<string, RadiationPattern> patterns)
    {
        var (placeA, placeB) = (new Place(link.A.LatitudeDeg, link.A.LongitudeDeg), new Place(link.B.LatitudeDeg, link.B.LongitudeDeg));
        Link = link;
        LengthKm = placeA.DistanceKmTo(placeB);
        A = End('a', link.A, placeA, link.B, placeB);
        B = End('b', link.B, placeB, link.A, placeA);

        Terminal End(char letter, Station station, Place place, Station farStation, Place farPlace)
        {
            var pattern = station.Antenna.Pattern is { } id ? patterns.GetValueOrDefault(id) : null;
            var frequencyMHz = station.TxFrequencyMHz ?? farStation.TxFrequencyMHz!.Value;
            return new Terminal
            {
                Hop = this,
                Name = $"{link.Id}/{letter}",
                Station = station,
                Place = place,
                AzimuthDeg = place.BearingDegTo(farPlace),
                HasPattern = pattern is not null,
                Curves = method.CurvesOf(station.Antenna, pattern?.For(link.Polarization), frequencyMHz),
            };
        }
    }

    public Link Link { get; }

    public double LengthKm { get; }

    public Terminal A { get; }

    public Terminal B { get; }

    public Terminal[] Ends => [A, B];

    public IEnumerable<Terminal> Transmitters => Ends.Where(end => end.Transmits);

    public IEnumerable<Terminal> Receivers => Ends.Where(end => end.Receives);
}
