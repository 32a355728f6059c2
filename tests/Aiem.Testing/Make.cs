using System.Text.Json;

namespace Aiem.Testing;

/// <summary>Small inputs with round figures, so that a test can work its expectation out by hand.</summary>
public static class Make
{
    /// <summary>On a sphere of 6371 km.</summary>
    public const double KmPerDeg = 111.19492664455873;

    /// <summary>Falls evenly to −60 dB at 90°. Its cross-polar curve is 30 dB down on boresight, and −70 dB from 90°.</summary>
    public static Pattern Dish { get; } =
        new()
        {
            Id = "dish",
            Curves = new() { Co = [new(0, 0), new(90, -60), new(180, -60)], Cross = [new(0, -30), new(90, -70), new(180, -70)] },
        };

    public static RuleSet Classic { get; } =
        new()
        {
            Method = AnalysisMethod.Classic,
            FarField = [new(0, -90, -60), new(20, -90, -60), new(40, -60, -50), new(100, 0, 5)],
            SameTower = [new(0, -10), new(28, 60), new(98, 300)],
        };

    /// <summary>A station so many kilometres north and east of 0°N 0°E, with 30 dBm into 40 dBi.</summary>
    public static Station Station(double northKm, double eastKm, double? txMHz, string? pattern = "dish") =>
        new()
        {
            LatitudeDeg = northKm / KmPerDeg,
            LongitudeDeg = eastKm / KmPerDeg,
            TxFrequencyMHz = txMHz,
            TxPowerDbm = txMHz is null ? null : 30,
            Antenna = new()
            {
                GainDbi = 40,
                Pattern = pattern,
                CrossPolarDb = 30,
                FrontToBackDb = 60,
            },
        };

    public static Link Link(string id, Station a, Station b, Polarization polarization = Polarization.V) =>
        new()
        {
            Id = id,
            Polarization = polarization,
            BandwidthMHz = 28,
            A = a,
            B = b,
        };

    /// <summary>A hop of 10 km along the equator, one way from west to east.</summary>
    public static Link Eastward(string id, double fromKm, double txMHz = 6000, string? pattern = "dish") =>
        Link(id, Station(0, fromKm, txMHz, pattern), Station(0, fromKm + 10, null, pattern));

    public static Study Study(RuleSet? rules, params Link[] links) =>
        new()
        {
            Links = links,
            Patterns = [Dish],
            Rules = rules,
        };

    public static Station With(this Station station, Func<Antenna, Antenna> change) => station with { Antenna = change(station.Antenna) };

    /// <summary>The engineer's form of ITU-R P.525, which the product does not use.</summary>
    public static double FreeSpaceDb(double distanceKm, double frequencyMHz) => 32.4478 + 20 * Math.Log10(distanceKm * frequencyMHz);

    public static string Json<T>(T value) => JsonSerializer.Serialize(value, AiemJson.Options);
}
