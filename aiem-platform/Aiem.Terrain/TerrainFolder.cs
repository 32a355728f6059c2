using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Aiem.Radio.Terrain;

namespace Aiem.Terrain;

/// <summary>
/// A folder of SRTM tiles and GeoTIFF files, as it was when it was opened. Files are read when a path first needs them. Where several cover
/// a point, the finest that has a height there gives it.
/// </summary>
public sealed class TerrainFolder : ITerrain
{
    public const int UsualCacheMiB = 768;

    private readonly SortedDictionary<string, SourceFile> files = new(StringComparer.Ordinal);
    private readonly Dictionary<(int South, int West), Raster[]> rastersBySquare;
    private readonly BlockCache cache;
    private readonly Lazy<TerrainFile[]> described;

    private TerrainFolder(IEnumerable<SourceFile> sources, long cacheBytes)
    {
        List<string> problems = [];
        cache = new(cacheBytes);
        foreach (var source in sources)
        {
            files[source.Name] = source;
        }

        var rasters = files
            .Values.SelectMany(file => Rasters.In(file, cache, (name, cause) => problems.Add(Complaint(name, cause))))
            .ToList();
        Problems =
        [
            .. problems,
            .. rasters.Where(raster => raster.Problem is not null).Select(raster => Complaint(raster.Name, raster.Problem!)),
        ];
        rastersBySquare = rasters
            .OrderBy(raster => raster.Problem is not null)
            .ThenBy(raster => raster.Grid.SpacingM)
            .SelectMany(raster => raster.Grid.Squares().Distinct(), (raster, square) => (raster, square))
            .GroupBy(filed => filed.square, filed => filed.raster)
            .ToDictionary(square => square.Key, square => square.ToArray());
        described = new(
            () => [.. files.Values.AsParallel().AsOrdered().Select(file => file.Describe())],
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    /// <summary>Of the files that may hold heights, in order.</summary>
    public IReadOnlyCollection<string> Names => files.Keys;

    /// <summary>The files that were seen to be of no use when it was opened, each as the end of a sentence.</summary>
    public IReadOnlyList<string> Problems { get; }

    /// <summary>Every file with its hash. The first call reads them all.</summary>
    public IReadOnlyList<TerrainFile> Files => described.Value;

    /// <summary>The same for two folders with the same files.</summary>
    public string Digest =>
        field ??= Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(Files.Select(file => $"{file.Sha256} {file.Name}\n"))))
        );

    /// <summary>How much of the heights is in memory.</summary>
    public long CachedBytes => cache.Bytes;

    /// <summary>Reads the names and headers of the files in a folder and under it. A single file may stand for a folder.</summary>
    /// <param name="path">Null for no terrain at all.</param>
    /// <exception cref="TerrainException">There is no such folder.</exception>
    public static TerrainFolder Open(string? path, int cacheMiB = UsualCacheMiB) =>
        new(
            path is null ? []
                : Directory.Exists(path)
                    ? Directory
                        .EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 })
                        .Where(Rasters.MayHoldAny)
                        .Select(file => new SourceFile(Path.GetRelativePath(path, file).Replace('\\', '/'), file))
                : File.Exists(path) && Rasters.MayHoldAny(path) ? [new(Path.GetFileName(path), path)]
                : throw new TerrainException($"There is no terrain folder {path}."),
            (long)cacheMiB << 20
        );

    /// <summary>Exactly the files that were recorded, each found by its hash in one of some folders, whatever it is called there.</summary>
    /// <returns>The terrain, or else the files that none of the folders has.</returns>
    public static (TerrainFolder? Terrain, TerrainFile[] Lacking) AsRecorded(
        IReadOnlyList<TerrainFile> recorded,
        params TerrainFolder[] folders
    )
    {
        var byHash = folders
            .SelectMany(folder => folder.Files.Zip(folder.files.Values))
            .ToLookup(pair => pair.First.Sha256, pair => pair.Second);
        TerrainFile[] lacking = [.. recorded.Where(file => !byHash.Contains(file.Sha256))];
        return (
            lacking.Length > 0
                ? null
                : new(recorded.Select(file => byHash[file.Sha256].First().Renamed(file.Name)), (long)UsualCacheMiB << 20),
            lacking
        );
    }

    /// <summary>Null if no file has this hash.</summary>
    public string? PathOf(string sha256) =>
        Files.FirstOrDefault(file => file.Sha256 == sha256) is { } found ? files[found.Name].Path : null;

    public TerrainFile Describe(string name) => files[name].Describe();

    public double? SpacingM(double latitudeDeg, double longitudeDeg) =>
        Array
            .Find(RastersOf(SquareOf(latitudeDeg, longitudeDeg)), raster => raster.Locate(latitudeDeg, longitudeDeg, out _, out _))
            ?.Grid.SpacingM;

    public TerrainGap? Read(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        Action<string>? used = null
    )
    {
        Lacks? lacks = null;
        for (var point = 0; (point = ReadWhilePlain(latitudesDeg, longitudesDeg, heightsM, point, used)) < heightsM.Length; point++)
        {
            heightsM[point] = ReadCarefully(latitudesDeg[point], longitudesDeg[point], lacks ??= new(), used);
        }

        return lacks?.ToGap();
    }

    private static string Complaint(string name, string cause) => $"the terrain file {name} {cause}";

    private static (int South, int West) SquareOf(double latitudeDeg, double longitudeDeg) =>
        (
            double.ConvertToIntegerNative<int>(Math.Floor(latitudeDeg)),
            longitudeDeg >= 180 ? -180 : double.ConvertToIntegerNative<int>(Math.Floor(longitudeDeg))
        );

    private Raster[] RastersOf((int South, int West) square) => rastersBySquare.GetValueOrDefault(square, []);

    /// <summary>The usual way, for as long as the first raster that covers a point has a height for it.</summary>
    /// <returns>The first point that it could not read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadWhilePlain(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        int point,
        Action<string>? used
    )
    {
        var square = (South: int.MinValue, West: 0);
        Raster[] rasters = [];
        Raster? last = null;
        for (; point < heightsM.Length; point++)
        {
            var latitudeDeg = latitudesDeg[point];
            var longitudeDeg = longitudesDeg[point];
            if (SquareOf(latitudeDeg, longitudeDeg) is var here && here != square)
            {
                (square, rasters) = (here, RastersOf(here));
            }

            var heightM = double.NaN;
            foreach (var raster in rasters)
            {
                if (raster.Locate(latitudeDeg, longitudeDeg, out var row, out var column))
                {
                    heightM = raster.Problem is null ? raster.HeightM(row, column) : double.NaN;
                    if (raster != last)
                    {
                        used?.Invoke(raster.File.Name);
                        last = raster;
                    }

                    break;
                }
            }

            if (double.IsNaN(heightsM[point] = heightM))
            {
                break;
            }
        }

        return point;
    }

    /// <summary>Tries every raster, with those across the edge for a point that lies on one, and notes why if none has a height.</summary>
    private double ReadCarefully(double latitudeDeg, double longitudeDeg, Lacks lacks, Action<string>? used)
    {
        const double HairDeg = 1e-9;
        var square = SquareOf(latitudeDeg, longitudeDeg);
        var rasters = RastersOf(square);
        if (Math.Abs(latitudeDeg - Math.Round(latitudeDeg)) < HairDeg || Math.Abs(longitudeDeg - Math.Round(longitudeDeg)) < HairDeg)
        {
            double[] sides = [-HairDeg, HairDeg];
            var around = sides.SelectMany(
                _ => sides,
                (north, east) => SquareOf(latitudeDeg + north, Math.IEEERemainder(longitudeDeg + east, 360))
            );
            rasters = [.. rasters.Union(around.SelectMany(RastersOf))];
        }

        (Raster Raster, double Row, double Column)? first = null;
        foreach (var raster in rasters)
        {
            if (raster.Locate(latitudeDeg, longitudeDeg, out var row, out var column))
            {
                used?.Invoke(raster.File.Name);
                first ??= (raster, row, column);
                if (raster.Problem is null && raster.HeightM(row, column) is var heightM && !double.IsNaN(heightM))
                {
                    return heightM;
                }
            }
        }

        if (first is var (failed, failedRow, failedColumn))
        {
            lacks.Problems.TryAdd(failed, () =>
                Complaint(failed.Name, failed.ProblemAt(failedRow, failedColumn) ?? $"has a void at {latitudeDeg:F4}°, {longitudeDeg:F4}°")
            );
        }
        else
        {
            lacks.Squares.Add(square);
        }

        return double.NaN;
    }

    private sealed class Lacks
    {
        /// <summary>The first of each raster.</summary>
        public OrderedDictionary<Raster, Func<string>> Problems { get; } = [];

        public HashSet<(int South, int West)> Squares { get; } = [];

        public TerrainGap? ToGap() =>
            Problems.Count + Squares.Count == 0
                ? null
                : TerrainGap.Of(
                    Problems.Values.Select(word => word()),
                    Squares.Select(square => TerrainGap.TileAt(square.South, square.West))
                );
    }
}
