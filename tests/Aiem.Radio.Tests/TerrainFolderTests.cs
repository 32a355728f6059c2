using System.IO.Compression;
using Aiem.Radio.Geometry;
using Aiem.Radio.Terrain;
using Aiem.Terrain;
using Aiem.Terrain.Sources;

namespace Aiem.Radio.Tests;

public sealed class TerrainFolderTests : IDisposable
{
    private static readonly byte[] Plain = Hills.Tile(0, 10, (_, _) => 100);

    private readonly ScratchFolder scratch = new();

    public static TheoryData<bool, bool, bool, int?> Layouts { get; } =
        new()
        {
            { false, false, false, null },
            { true, true, false, null },
            { true, false, true, 16 },
            { false, true, true, 32 },
        };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Real_tiles_give_the_expected_heights()
    {
        var terrain = TerrainFolder.Open(SharedData.PathOf("data/terrain"));
        var rows = Repository
            .Table(SharedData.PathOf("data/terrain/expected.csv"))
            .FindAll(row => row["fact"].EndsWith("height_m", StringComparison.Ordinal));

        Assert.Empty(terrain.Problems);
        Assert.Equal(15, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(
                double.Parse(row["value"]),
                Height(terrain, double.Parse(row["latitude_deg"]), double.Parse(row["longitude_deg"])),
                0.01
            )
        );
    }

    [Theory]
    [InlineData("N37W122.hgt", 37, -122, -1, 1315)]
    [InlineData("N37W123.hgt", 37, -123, 0, 979)]
    public void A_real_tile_has_its_extremes_and_no_void(string name, int south, int west, double lowestM, double highestM)
    {
        var (terrain, heightsM) = (TerrainFolder.Open(SharedData.PathOf($"data/terrain/{name}")), new double[1201 * 1201]);

        Assert.Null(
            terrain.Read(
                [.. heightsM.Select((_, at) => south + at / 1201 / 1200.0)],
                [.. heightsM.Select((_, at) => west + at % 1201 / 1200.0)],
                heightsM
            )
        );
        Assert.Equal((lowestM, highestM), (Math.Round(heightsM.Min(), 6), Math.Round(heightsM.Max(), 6)));
    }

    /// <summary>The ground is a plane in degrees, so the height of a point tells where it was taken.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(180)]
    public void A_profile_follows_the_great_circle_over_the_equator_and_a_meridian(int meridianDeg)
    {
        foreach (var (south, west) in new[] { (0, 0), (0, -1), (-1, 0), (-1, -1) })
        {
            scratch.Write(
                $"{TerrainGap.TileAt(south, Math.IEEERemainder(meridianDeg + west + 0.5, 360))}.hgt",
                Hills.Tile(south, west, Plane)
            );
        }

        var (start, profile) = (new Place(-0.6, meridianDeg - 0.8), new Profile());
        var end = new Place(0.7, meridianDeg + 0.5);

        Assert.Null(new ProfileCutter(TerrainFolder.Open(scratch.Root), null, 0).Cut(start.Up, end.Up, 90, profile));

        Assert.InRange(profile.Count, 2270, 2275);
        for (var point = 0; point < profile.Count; point++)
        {
            var place = start.Towards(start.BearingDegTo(end), profile.DistancesKm[point]);
            Assert.Equal(
                Plane(place.LatitudeDeg, Math.IEEERemainder(place.LongitudeDeg - meridianDeg, 360)),
                profile.HeightsM[point],
                0.01
            );
        }

        static double Plane(double latitudeDeg, double longitudeDeg) => 4000 + 1200 * latitudeDeg + 2400 * longitudeDeg;
    }

    [Theory]
    [InlineData(37, -122, 38.5, -118)]
    [InlineData(78, 10, 79, 25)]
    [InlineData(89.5, 0, 89.6, 179)]
    [InlineData(-45, 179, -46, -177)]
    public void Traced_points_stay_within_a_quarter_of_a_metre_of_the_circle(
        double fromLatitude,
        double fromLongitude,
        double toLatitude,
        double toLongitude
    )
    {
        var (start, end, latitudes, longitudes) = (
            new Place(fromLatitude, fromLongitude),
            new Place(toLatitude, toLongitude),
            new double[3001],
            new double[3001]
        );

        GreatCircle.Trace(start.Up, end.Up, latitudes, longitudes);

        Assert.All(Enumerable.Range(0, 3001), point =>
            Assert.InRange(
                Place.DistanceKm(
                    start.Towards(start.BearingDegTo(end), start.DistanceKmTo(end) * point / 3000),
                    new Place(latitudes[point], longitudes[point]).Up
                ),
                0,
                0.00025
            )
        );
    }

    [Fact]
    public void Tiles_are_read_zipped_gzipped_in_any_case_and_at_one_arc_second()
    {
        scratch.Write("deep/n00e010.HGT", Plain);
        scratch.Write("A32.zip", Zip(("A32/N00E011.hgt", Hills.Tile(0, 11, (_, _) => 200)), ("__MACOSX/._N00E011.hgt", [1])));
        scratch.Write(
            "N00E012.SRTMGL1.hgt.zip",
            Zip(("N00E012.hgt", Hills.Tile(0, 12, (_, longitudeDeg) => 3600 * (longitudeDeg - 12), side: 3601)))
        );
        using (var packed = new GZipStream(File.Create(scratch.PathOf("N00E013.hgt.gz")), CompressionLevel.Fastest))
        {
            packed.Write(Plain);
        }

        var terrain = TerrainFolder.Open(scratch.Root);

        Assert.Empty(terrain.Problems);
        Assert.Equal(
            [100, 200, 1800.36, 100],
            new[] { 10.5, 11.5, 12.5001, 13.5 }.Select(longitudeDeg => Math.Round(Height(terrain, 0.5, longitudeDeg), 4))
        );
        Assert.Equal(30.9, terrain.SpacingM(0.5, 12.5)!.Value, 0.1);
    }

    [Fact]
    public void What_is_missing_void_truncated_damaged_or_misnamed_is_named_and_gives_no_height()
    {
        var flipped = Zip(("N00E014.hgt", Plain));
        flipped[flipped.AsSpan().LastIndexOf("PK\x01\x02"u8) + 16] ^= 1;
        scratch.Write("N00E010.hgt", Hills.Tile(0, 10, (latitudeDeg, _) => latitudeDeg > 0.75 ? short.MinValue : 100));
        scratch.Write("N00E011.hgt", Plain[..1000]);
        scratch.Write("N0E12.hgt", Plain);
        scratch.Write("N00E013.hgt.zip", Zip(("N00E013.hgt", Plain))[..500]);
        scratch.Write("N00E014.zip", flipped);

        var terrain = TerrainFolder.Open(scratch.Root);

        Assert.Equal(100, Height(terrain, 0.75, 10.5));
        Assert.Equal("the terrain file N00E010.hgt has a void at 0.7504°, 10.5000°", Reason(terrain, 0.7504, 10.5));
        Assert.StartsWith("the terrain file N00E011.hgt is truncated or no SRTM tile: it has 1,000 bytes", Reason(terrain, 0.5, 11.5));
        Assert.Equal("the terrain tile N00E012 is missing", Reason(terrain, 0.5, 12.5));
        Assert.Equal("the terrain file N00E013.hgt.zip is truncated, or no zip archive", Reason(terrain, 0.5, 13.5));
        Assert.Equal("the terrain file N00E014.hgt in N00E014.zip is damaged, and cannot be unpacked", Reason(terrain, 0.5, 14.5));
        Assert.Equal("the terrain tile S01W001 is missing", Reason(terrain, -0.5, -0.5));
        Assert.Contains(terrain.Problems, problem =>
            problem.StartsWith("the terrain file N0E12.hgt is misnamed", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_cache_keeps_to_its_budget_and_a_file_that_has_changed_is_never_read()
    {
        Enumerable.Range(0, 4).ToList().ForEach(index => scratch.Write($"N00E01{index}.hgt", Plain));
        var terrain = TerrainFolder.Open(scratch.Root, cacheMiB: 6);

        Assert.All(new[] { 0, 1, 2, 3, 0, 3, 1 }, index => Assert.Equal(100, Height(terrain, 0.5, 10.5 + index)));
        File.SetLastWriteTimeUtc(scratch.PathOf("N00E012.hgt"), DateTime.UnixEpoch);

        Assert.Equal(2 * Plain.Length, terrain.CachedBytes);
        Assert.Contains("N00E012.hgt has changed", Assert.Throws<TerrainException>(() => Height(terrain, 0.5, 12.5)).Message);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_GeoTIFF_is_read_in_any_layout_and_a_coarser_file_fills_its_voids(
        bool isFloat,
        bool isBigEndian,
        bool isDeflated,
        int? tileSide
    )
    {
        var tiff = new Tiffs(40, 50, (row, column) => row == 30 ? -99 : 10 * row + column)
        {
            IsFloat = isFloat,
            IsBigEndian = isBigEndian,
            IsDeflated = isDeflated,
            TileSide = tileSide,
            StepDeg = 0.0005,
        };
        scratch.Write("fine.tif", tiff.ToBytes());
        var alone = TerrainFolder.Open(scratch.Root);
        scratch.Write("N00E010.hgt", Plain);
        var both = TerrainFolder.Open(scratch.Root);

        Assert.Equal(10 * 20.25 + 33.5, Height(both, 1 - 0.0005 * 20.75, 10 + 0.0005 * 34), 1e-6);
        Assert.Equal(390 + 49, Height(alone, 1 - 0.0005 * 39.9, 10 + 0.0005 * 49.9), 1e-6);
        Assert.StartsWith("the terrain file fine.tif has a void", Reason(alone, 1 - 0.0005 * 30.5, 10.01));
        Assert.Equal(100, Height(both, 1 - 0.0005 * 30.5, 10.01));
        Assert.Equal("the terrain tile N00E010 is missing", Reason(alone, 0.5, 10.5));
    }

    [Fact]
    public void A_large_GeoTIFF_is_read_in_blocks_that_join_without_a_seam()
    {
        scratch.Write(
            "wide.tif",
            new Tiffs(3, 5000, (_, column) => column)
            {
                StepDeg = 0.0001,
                Keys = [(1024, 2), (1025, 2), (2048, 4326), (4099, 9002)],
            }.ToBytes()
        );
        var terrain = TerrainFolder.Open(scratch.Root);

        Assert.Equal(0.3048 * 1023.5, Height(terrain, 0.9999, 10.10235), 1e-3);
        Assert.Equal(3 * 1025 * 4, terrain.CachedBytes);
    }

    [Theory]
    [InlineData(3072, 3857, "the only projection that is read is UTM")]
    [InlineData(2048, 4267, "which is not WGS 84")]
    [InlineData(1025, 1, "names no coordinate system")]
    public void A_GeoTIFF_that_cannot_be_placed_is_refused(int key, int value, string cause)
    {
        scratch.Write("odd.tif", new Tiffs(9, 9, (_, _) => 5) { Keys = [(key, value)] }.ToBytes());

        Assert.Contains(cause, Assert.Single(TerrainFolder.Open(scratch.Root).Problems));
    }

    [Fact]
    public void A_layout_that_programs_read_differently_is_refused()
    {
        scratch.Write(
            "odd.tif",
            new Tiffs(9, 9, (_, _) => 5)
            {
                IsFloat = true,
                IsBigEndian = true,
                IsDeflated = true,
                Predictor = 3,
            }.ToBytes()
        );

        Assert.Contains("big-endian with the floating-point predictor", Assert.Single(TerrainFolder.Open(scratch.Root).Problems));
    }

    [Fact]
    public void A_mangled_GeoTIFF_gives_heights_or_a_reason()
    {
        var (random, sound) = (new Random(7), new Tiffs(20, 20, (row, _) => row) { IsDeflated = true, TileSide = 16 }.ToBytes());
        var outcomes = Enumerable
            .Range(0, 400)
            .Select(round =>
            {
                var bytes = sound[..(random.Next(8) == 0 ? random.Next(sound.Length) : sound.Length)];
                random.NextBytes(bytes.Length > 2 ? bytes.AsSpan(random.Next(bytes.Length - 2), 2) : []);
                var heightM = new double[1];
                var gap = TerrainFolder.Open(scratch.Write($"mangled-{round}.tif", bytes)).Read([0.9], [10.1], heightM);
                Assert.True(gap is not null || heightM[0] is >= -500 and <= 9000);
                return gap is null;
            });

        Assert.Equal(2, outcomes.ToList().Distinct().Count());
    }

    [Fact]
    public void A_long_run_at_sea_level_is_sea_with_coastal_land_beside_it_unless_a_mask_says_otherwise()
    {
        // Along the equator: a pond of 600 m, a hill, and the sea from 70 to 80 km.
        var ground = new Hills(
            (_, longitudeDeg) =>
                (longitudeDeg * Make.KmPerDeg) switch
                {
                    > 5 and < 5.6 or > 70 and < 80 => 0,
                    > 40 and < 50 => 300,
                    _ => 50,
                }
        );
        var lake = new WaterMask([new() { Points = [new(-1, 0.38), new(1, 0.38), new(1, 0.42), new(-1, 0.42)] }]);

        Assert.Equal("A2 A2 A1 A2 A1 B A1", ZonesAt(null, out var coastsKm));
        Assert.Equal((70.1, 20.1), (Math.Round(coastsKm.Start, 1), Math.Round(coastsKm.End, 1)));
        Assert.Equal("A1 A1 A1 B A1 A1 A2", ZonesAt(lake, out _));

        string ZonesAt(WaterMask? mask, out (double Start, double End) coastsKm)
        {
            var profile = new Profile();
            new ProfileCutter(ground, mask, 10).Cut(new Place(0, 0).Up, new Place(0, 100 / Make.KmPerDeg).Up, 100.05, profile);
            coastsKm = (profile.CoastsKm().Start + 0.01, profile.CoastsKm().End + 0.01);
            Assert.Equal(profile.Zones.ToArray().Select(zone => zone is RadioZone.B ? 0 : 10.0), profile.ClutterM.ToArray());
            return string.Join(' ', new[] { 53, 190, 210, 450, 600, 750, 990 }.Select(point => profile.Zones[point]));
        }
    }

    private static double Height(TerrainFolder terrain, double latitudeDeg, double longitudeDeg)
    {
        var (heightM, gap) = new ProfileCutter(terrain, null, 0).GroundAt(latitudeDeg, longitudeDeg);
        Assert.Null(gap?.Reason);
        return heightM!.Value;
    }

    private static string? Reason(TerrainFolder terrain, double latitudeDeg, double longitudeDeg) =>
        terrain.Read([latitudeDeg], [longitudeDeg], new double[1])?.Reason;

    private static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
