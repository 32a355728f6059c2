using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Aiem.Radio.Terrain;
using Aiem.Terrain.Rasters;
using Aiem.Terrain.Sources;

namespace Aiem.Terrain;

/// <summary>
/// A folder of SRTM tiles and GeoTIFF files, as it was when it was opened. Files are read when a path first needs them. Where several cover
/// a point, the finest that has a height there gives it.
/// </summary>
public sealed class TerrainFolder : ITerrain
{
    public const int DefaultCacheMiB = 768;

    private readonly SortedDictionary<string, SourceFile> files = new(StringComparer.Ordinal);
    private readonly Dictionary<(int South, int West), Raster[]> rastersBySquare;
    private readonly BlockCache cache;
    private readonly Lazy<TerrainFile[]> described;

    private TerrainFolder(IEnumerable<SourceFile> sources, int cacheMiB)
    {
        cache = new((long)cacheMiB << 20);
        foreach (var source in sources)
        {
            files[source.Name] = source;
        }

        List<Raster> rasters = [];
        List<string> problems = [];
        foreach (var file in files.Values)
        {
            rasters.AddRange(RasterFiles.Describe(file, cache, (name, cause) => problems.Add(ProblemText(name, cause))));
        }

        var damaged = rasters.Where(raster => raster.Problem is not null);
        Problems = [.. problems, .. damaged.Select(raster => ProblemText(raster.Name, raster.Problem!))];
        rastersBySquare = IndexBySquare(rasters);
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
    public static TerrainFolder Open(string? path, int cacheMiB = DefaultCacheMiB) => new(FilesAt(path), cacheMiB);

    /// <summary>Exactly the files that were recorded, each found by its hash in one of some folders, whatever it is called there.</summary>
    /// <returns>The terrain, or else the files that none of the folders has.</returns>
    public static (TerrainFolder? Terrain, TerrainFile[] Missing) AsRecorded(
        IReadOnlyList<TerrainFile> recorded,
        params TerrainFolder[] folders
    )
    {
        var byHash = folders
            .SelectMany(folder => folder.Files.Zip(folder.files.Values))
            .ToLookup(pair => pair.First.Sha256, pair => pair.Second);
        TerrainFile[] missing = [.. recorded.Where(file => !byHash.Contains(file.Sha256))];
        if (missing.Length > 0)
        {
            return (null, missing);
        }

        var sources = recorded.Select(file => byHash[file.Sha256].First().Renamed(file.Name));
        return (new(sources, DefaultCacheMiB), []);
    }

    /// <summary>Null if no file has this hash.</summary>
    public string? PathOf(string sha256) =>
        Files.FirstOrDefault(file => file.Sha256 == sha256) is { } found ? files[found.Name].Path : null;

    public TerrainFile Describe(string name) => files[name].Describe();

    public double? SpacingM(double latitudeDeg, double longitudeDeg)
    {
        var rasters = RastersOf(SquareOf(latitudeDeg, longitudeDeg));
        var finest = Array.Find(rasters, raster => raster.Locate(latitudeDeg, longitudeDeg, out _, out _));
        return finest?.Grid.SpacingM;
    }

    public TerrainGap? Read(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        Action<string>? used = null
    )
    {
        GapCollector? gaps = null;
        var point = ReadFast(latitudesDeg, longitudesDeg, heightsM, 0, used);
        while (point < heightsM.Length)
        {
            gaps ??= new();
            heightsM[point] = ReadFromAnyRaster(latitudesDeg[point], longitudesDeg[point], gaps, used);
            point = ReadFast(latitudesDeg, longitudesDeg, heightsM, point + 1, used);
        }

        return gaps?.ToGap();
    }

    private static IEnumerable<SourceFile> FilesAt(string? path)
    {
        if (path is null)
        {
            return [];
        }

        if (Directory.Exists(path))
        {
            return Directory
                .EnumerateFiles(path, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 })
                .Where(RasterFiles.IsSupported)
                .Select(file => new SourceFile(Path.GetRelativePath(path, file).Replace('\\', '/'), file));
        }

        if (File.Exists(path) && RasterFiles.IsSupported(path))
        {
            return [new(Path.GetFileName(path), path)];
        }

        throw new TerrainException($"There is no terrain folder {path}.");
    }

    /// <summary>The rasters of each square of one degree, in the order in which to try them: the finest first, and the damaged ones last.</summary>
    private static Dictionary<(int South, int West), Raster[]> IndexBySquare(List<Raster> rasters) =>
        rasters
            .OrderBy(raster => raster.Problem is not null)
            .ThenBy(raster => raster.Grid.SpacingM)
            .SelectMany(raster => raster.Grid.Squares().Distinct(), (raster, square) => (Raster: raster, Square: square))
            .GroupBy(entry => entry.Square, entry => entry.Raster)
            .ToDictionary(square => square.Key, square => square.ToArray());

    private static string ProblemText(string name, string cause) => $"the terrain file {name} {cause}";

    private static (int South, int West) SquareOf(double latitudeDeg, double longitudeDeg) =>
        (
            double.ConvertToIntegerNative<int>(Math.Floor(latitudeDeg)),
            longitudeDeg >= 180 ? -180 : double.ConvertToIntegerNative<int>(Math.Floor(longitudeDeg))
        );

    private Raster[] RastersOf((int South, int West) square) => rastersBySquare.GetValueOrDefault(square, []);

    /// <summary>Reads from a point on, for as long as the first raster that covers a point has a height for it.</summary>
    /// <returns>The first point that it could not read.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadFast(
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
            var here = SquareOf(latitudeDeg, longitudeDeg);
            if (here != square)
            {
                square = here;
                rasters = RastersOf(here);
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

            heightsM[point] = heightM;
            if (double.IsNaN(heightM))
            {
                break;
            }
        }

        return point;
    }

    /// <summary>Tries every raster that may cover a point, and notes why if none has a height.</summary>
    private double ReadFromAnyRaster(double latitudeDeg, double longitudeDeg, GapCollector gaps, Action<string>? used)
    {
        (Raster Raster, double Row, double Column)? firstCovering = null;
        foreach (var raster in RastersAround(latitudeDeg, longitudeDeg))
        {
            if (!raster.Locate(latitudeDeg, longitudeDeg, out var row, out var column))
            {
                continue;
            }

            used?.Invoke(raster.File.Name);
            firstCovering ??= (raster, row, column);
            var heightM = raster.Problem is null ? raster.HeightM(row, column) : double.NaN;
            if (!double.IsNaN(heightM))
            {
                return heightM;
            }
        }

        if (firstCovering is { } failed)
        {
            gaps.AddProblem(failed.Raster, () =>
            {
                var cause = failed.Raster.ProblemAt(failed.Row, failed.Column) ?? $"has a void at {latitudeDeg:F4}°, {longitudeDeg:F4}°";
                return ProblemText(failed.Raster.Name, cause);
            });
        }
        else
        {
            gaps.AddMissingSquare(SquareOf(latitudeDeg, longitudeDeg));
        }

        return double.NaN;
    }

    /// <summary>Those of a point's square and, if it lies on an edge, those of the squares across it.</summary>
    private Raster[] RastersAround(double latitudeDeg, double longitudeDeg)
    {
        const double ToleranceDeg = 1e-9;
        var rasters = RastersOf(SquareOf(latitudeDeg, longitudeDeg));
        var isOnEdge =
            Math.Abs(latitudeDeg - Math.Round(latitudeDeg)) < ToleranceDeg
            || Math.Abs(longitudeDeg - Math.Round(longitudeDeg)) < ToleranceDeg;
        if (!isOnEdge)
        {
            return rasters;
        }

        List<Raster> around = [.. rasters];
        ReadOnlySpan<double> stepsDeg = [-ToleranceDeg, ToleranceDeg];
        foreach (var northDeg in stepsDeg)
        {
            foreach (var eastDeg in stepsDeg)
            {
                around.AddRange(RastersOf(SquareOf(latitudeDeg + northDeg, Math.IEEERemainder(longitudeDeg + eastDeg, 360))));
            }
        }

        return [.. around.Distinct()];
    }
}
