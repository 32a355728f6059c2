namespace Aiem.Terrain.Rasters;

/// <summary>A zone of the Universal Transverse Mercator projection, on WGS 84 or a datum that is within a metre or two of it.</summary>
internal sealed record UtmZone(int Number, bool IsSouth)
{
    private const double RadiusM = 6_378_137;
    private const double E2 = 0.00669437999014;
    private const double SecondE2 = E2 / (1 - E2);
    private const double Scale = 0.9996;
    private const double FalseEastM = 500_000;

    private double MeridianDeg => 6 * Number - 183;

    private double FalseNorthM => IsSouth ? 10_000_000 : 0;

    /// <summary>Null for any other projection.</summary>
    public static UtmZone? OfEpsg(int code) =>
        code switch
        {
            >= 32601 and <= 32660 => new(code - 32600, false), // WGS 84
            >= 32701 and <= 32760 => new(code - 32700, true),
            >= 26901 and <= 26923 => new(code - 26900, false), // NAD83
            >= 25828 and <= 25838 => new(code - 25800, false), // ETRS89
            >= 31965 and <= 31976 => new(code - 31954, false), // SIRGAS 2000
            >= 31977 and <= 31985 => new(code - 31960, true),
            >= 28348 and <= 28358 => new(code - 28300, true), // GDA94
            >= 7846 and <= 7859 => new(code - 7800, true), // GDA2020
            _ => null,
        };

    /// <summary>The transverse Mercator series in the longitude, which is good to a millimetre within a zone.</summary>
    public (double EastM, double NorthM) Project(double latitudeDeg, double longitudeDeg)
    {
        var phi = double.DegreesToRadians(latitudeDeg);
        var (sin, cos) = Math.SinCos(phi);
        var sin2 = 2 * sin * cos;
        var cos2 = cos * cos - sin * sin;
        var n = RadiusM / Math.Sqrt(1 - E2 * sin * sin);
        var t = sin * sin / (cos * cos);
        var c = SecondE2 * cos * cos;
        var a = cos * double.DegreesToRadians(Math.IEEERemainder(longitudeDeg - MeridianDeg, 360));
        var arcM =
            RadiusM
            * (
                (1 - E2 / 4 - 3 * E2 * E2 / 64 - 5 * E2 * E2 * E2 / 256) * phi
                - (3 * E2 / 8 + 3 * E2 * E2 / 32 + 45 * E2 * E2 * E2 / 1024) * sin2
                + (15 * E2 * E2 / 256 + 45 * E2 * E2 * E2 / 1024) * 2 * sin2 * cos2
                - 35 * E2 * E2 * E2 / 3072 * sin2 * (3 - 4 * sin2 * sin2)
            );
        var a2 = a * a;
        var eastSeries = 1 + a2 * ((1 - t + c) / 6 + a2 * (5 - 18 * t + t * t + 72 * c - 58 * SecondE2) / 120);
        var northSeries = 0.5 + a2 * ((5 - t + 9 * c + 4 * c * c) / 24 + a2 * (61 - 58 * t + t * t + 600 * c - 330 * SecondE2) / 720);
        var eastM = FalseEastM + Scale * n * a * eastSeries;
        var northM = FalseNorthM + Scale * (arcM + n * sin / cos * a2 * northSeries);
        return (eastM, northM);
    }

    /// <summary>A box of degrees that holds a box of metres, with room to spare.</summary>
    public (double West, double South, double East, double North) DegreesAround(double westM, double southM, double eastM, double northM)
    {
        const double MetresPerDeg = 110_900;
        const double SpareDeg = 1;
        var south = (southM - FalseNorthM) / MetresPerDeg - SpareDeg;
        var north = (northM - FalseNorthM) / MetresPerDeg + SpareDeg;
        var perDegM = MetresPerDeg * double.CosPi(Math.Min(86, Math.Max(Math.Abs(south), Math.Abs(north))) / 180);
        var west = MeridianDeg + Math.Min(0, westM - FalseEastM) / perDegM - SpareDeg;
        var east = MeridianDeg + Math.Max(0, eastM - FalseEastM) / perDegM + SpareDeg;
        return (west, south, east, north);
    }
}
