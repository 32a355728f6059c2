using Aiem.Formats.AntennaModels;
using Aiem.Formats.Patterns;
using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

/// <summary>Real files, against the facts that came with them.</summary>
public class MakersFileTests
{
    private static readonly string? Folder = Repository.Shared("data/antennas");

    [Fact]
    public void Every_file_gives_its_facts()
    {
        var facts = Repository.Shared("data/antennas/expected.csv");
        Assert.SkipWhen(facts is null, Repository.SharedIsAbsent);
        var files = Repository.Table(facts).ToLookup(row => row["file"]);

        Assert.Equal(23, files.Count);
        Assert.All(files, rows =>
        {
            var log = new InputLog();
            var library = StudyFiles.ReadLibraries([$"{Folder}/{rows.Key}"], log);
            log.ThrowIfRefused();
            Assert.All(rows, row =>
            {
                var found = library.ModelLists is [var list]
                    ? FactOf(list, row["fact"], row["at"])
                    : FactOf(library.Patterns.Single(), rows.Key, row["fact"], row["at"]);
                Assert.Equal(row["value"], found is double number ? $"{Math.Round(number, 4) + 0.0}" : $"{found}");
            });
        });
    }

    [Theory]
    [InlineData(PatternFormat.Adf)]
    [InlineData(PatternFormat.Nsm)]
    public void Every_pattern_survives_NSMA_and_the_way_back(PatternFormat nsma)
    {
        Assert.SkipWhen(Folder is null, Repository.SharedIsAbsent);
        foreach (
            var (folder, own) in new[]
            {
                ("nsma", PatternFormat.Adf),
                ("planet-msi", PatternFormat.Msi),
                ("radio-mobile", PatternFormat.Ant),
            }
        )
        {
            var patterns = new StudyFiles([]) { Patterns = [$"{Folder}/{folder}"] }
                .Load()
                .Study.Patterns;

            Assert.NotEmpty(patterns);
            Assert.All(patterns, pattern =>
            {
                var back = PatternSamples.WrittenAndRead(PatternSamples.WrittenAndRead(pattern, nsma, out _), own, out _);
                Assert.Equal((pattern.Model, pattern.GainDbi), (back.Model, back.GainDbi));
                PatternSamples.AssertClose(pattern.Curves.Co, back.Curves.Co);
                PatternSamples.AssertClose(pattern.Elevation!.Co, back.Elevation!.Co);
            });
        }
    }

    private static object? FactOf(Pattern pattern, string file, string fact, string at)
    {
        var (horizontal, vertical, angleDeg) = (pattern.Curves.Co!, pattern.Elevation!.Co!, at is "" ? 0 : double.Parse(at));
        return fact switch
        {
            "model" => pattern.Model,
            "frequency_mhz" => pattern.FrequencyMHz,
            "gain_dbi" => pattern.GainDbi,
            // A whole turn has its first point again at its end.
            "h_points" => horizontal.Count - 1,
            "v_points" => vertical.Count - 1,
            "h_written_value" => pattern.GainDbi + horizontal.At(angleDeg),
            "h_attenuation_db" => -horizontal.At((angleDeg + 360) % 360),
            _ => -vertical.At(file.StartsWith("planet", StringComparison.Ordinal) ? Math.IEEERemainder(-angleDeg, 360) : angleDeg),
        };
    }

    private static object? FactOf(ModelList list, string fact, string model) =>
        fact switch
        {
            "rows" => list.Rows.Count,
            "distinct_standard_models" => list.Rows.DistinctBy(row => row.Key).Count(),
            "rows_without_gain" => list.Rows.Count(row => row.GainDbi is null),
            "rows_without_diameter" => list.Rows.Count(row => row.DiameterM is null),
            "diameter_m" => list.Find(model)!.DiameterM,
            "gain_dbi" => list.Find(model)!.GainDbi,
            _ => list.Find(model)?.Key ?? "none",
        };
}
