namespace Aiem.Benchmarks;

/// <summary>
/// A seeded register of two-way links in 40 cities, spread over a country the size of the United States. Towers carry several links, a
/// fifth of the antennas have a pattern, and channels are drawn at random, so it has far more harm than any real register.
/// </summary>
internal sealed class NationalRegister
{
    private const int Cities = 40;
    private const double CitySpreadKm = 35;
    private const int EndsPerTower = 4;

    private static readonly Band[] Bands =
    [
        new(5945.2, 252.04, 29.65, Channels: 5, HopKm: 25, GainDbi: 39),
        new(7442, 161, 28, Channels: 4, HopKm: 22, GainDbi: 39),
        new(10_735, 490, 40, Channels: 4, HopKm: 14, GainDbi: 40),
        new(14_515, 420, 28, Channels: 4, HopKm: 9, GainDbi: 38),
        new(17_727.5, 1010, 27.5, Channels: 5, HopKm: 6, GainDbi: 39),
        new(22_022, 1008, 28, Channels: 5, HopKm: 4, GainDbi: 40),
    ];

    private readonly Random random = new(2005);
    private readonly (double LatitudeDeg, double LongitudeDeg)[][] towers;

    private NationalRegister(int links) =>
        towers = [.. Enumerable.Range(0, Cities).Select(_ => NewCity(Math.Max(8, 2 * links / Cities / EndsPerTower)))];

    private NationalRegister((double LatitudeDeg, double LongitudeDeg)[] sites) => towers = [.. Enumerable.Repeat(sites, Cities)];

    /// <summary>The same sort of links, all among the given sites.</summary>
    public static Study Among((double LatitudeDeg, double LongitudeDeg)[] sites, int links) => new NationalRegister(sites).StudyOf(links);

    public static Study Generate(int links) => new NationalRegister(links).StudyOf(links);

    /// <summary>The channels that its links use, and above them free ones, since its own are full.</summary>
    public static IEnumerable<Channel> Channels(int perBand) =>
        from band in Bands
        from number in Enumerable.Range(0, Math.Min(perBand, (int)(band.DuplexMHz / band.StepMHz)))
        let lowMHz = Math.Round(band.FirstMHz + band.StepMHz * number, 2)
        select new Channel
        {
            LowMHz = lowMHz,
            HighMHz = Math.Round(lowMHz + band.DuplexMHz, 2),
            WidthMHz = band.StepMHz,
        };

    private Study StudyOf(int links) =>
        new() { Links = [.. Enumerable.Range(0, links).Select(NewLink)], Patterns = Repository.SampleStudy("canonical").Patterns };

    private (double, double)[] NewCity(int towerCount)
    {
        var (latitudeDeg, longitudeDeg) = (28 + 20 * random.NextDouble(), -122 + 50 * random.NextDouble());
        return
        [
            .. Enumerable
                .Range(0, towerCount)
                .Select(_ =>
                {
                    var distanceDeg = CitySpreadKm * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) / Make.KmPerDeg;
                    var (east, north) = double.SinCosPi(2 * random.NextDouble());
                    return (
                        Math.Round(latitudeDeg + distanceDeg * north, 6),
                        Math.Round(longitudeDeg + distanceDeg * east / double.CosPi(latitudeDeg / 180), 6)
                    );
                }),
        ];
    }

    private Link NewLink(int number)
    {
        var (city, band) = (towers[number % Cities], Bands[random.Next(Bands.Length)]);
        var from = random.Next(city.Length);

        // Of a few dozen towers, the one whose distance suits the band best.
        var to = Enumerable
            .Range(0, 40)
            .Select(_ => (from + 1 + random.Next(city.Length - 1)) % city.Length)
            .MinBy(other =>
                Math.Abs(
                    Make.KmPerDeg
                        * double.Hypot(city[other].LatitudeDeg - city[from].LatitudeDeg, city[other].LongitudeDeg - city[from].LongitudeDeg)
                        - band.HopKm
                )
            );
        var lowMHz = Math.Round(band.FirstMHz + band.StepMHz * random.Next(band.Channels), 2);
        var highMHz = Math.Round(lowMHz + band.DuplexMHz, 2);
        var (fromMHz, toMHz) = from % 2 == 0 ? (lowMHz, highMHz) : (highMHz, lowMHz);
        return new Link
        {
            Id = $"L{number}",
            Status = LinkStatus.Licensed,
            Licensee = $"Operator {random.Next(25)}",
            Polarization = random.Next(2) == 0 ? Polarization.H : Polarization.V,
            BandwidthMHz = random.Next(4) == 0 ? band.StepMHz / 2 : band.StepMHz,
            A = NewStation(number % Cities, from, fromMHz, band),
            B = NewStation(number % Cities, to, toMHz, band),
        };
    }

    private Station NewStation(int city, int tower, double txMHz, Band band) =>
        new()
        {
            Site = $"Tower {city}-{tower}",
            LatitudeDeg = towers[city][tower].LatitudeDeg,
            LongitudeDeg = towers[city][tower].LongitudeDeg,
            GroundElevationM = random.Next(600),
            AntennaHeightM = random.Next(15, 90),
            TxFrequencyMHz = txMHz,
            TxPowerDbm = random.Next(0, 20),
            Antenna = new()
            {
                GainDbi = Math.Round(band.GainDbi + 6 * random.NextDouble(), 1),
                Pattern = random.Next(5) == 0 ? $"patron{random.Next(1, 3)}" : null,
            },
        };

    private sealed record Band(double FirstMHz, double DuplexMHz, double StepMHz, int Channels, double HopKm, double GainDbi);
}
