using Aiem.Formats.FlatTable;
using Aiem.Formats.ProjectWorkbooks;
using Aiem.Input.Json;

namespace Aiem.Formats.Tests;

public class RoundTripTests
{
    private static readonly string[] AwkwardTexts =
    [
        "=1+1",
        "'=1+1",
        "'quoted",
        "007",
        "-5",
        "a,b;c\td",
        "say \"hi\"",
        "two\nlines",
        "<b>&amp;",
        "ñandú 日本",
        "_x0041_",
        "TRUE",
    ];

    public static MatrixTheoryData<string, AnalysisMethod> Formats { get; } =
        new(["json", "csv", "xlsx"], Enum.GetValues<AnalysisMethod>());

    [Theory]
    [MemberData(nameof(Formats))]
    public void Links_read_back_unchanged(string format, AnalysisMethod method)
    {
        var register = new RandomRegister(9, method, 40);
        Enumerable.Range(0, 15).ToList().ForEach(_ => register.Change());
        var study = register.Study with
        {
            Links = [.. register.Study.Links.Select(MadeAwkward)],
            Channels =
            [
                new()
                {
                    LowMHz = 6440,
                    HighMHz = 6780,
                    WidthMHz = 40,
                },
            ],
        };

        var loaded = Read.Files(Read.Written($"links.{format}", stream => Write(format, study, stream)));

        Assert.Empty(loaded.Warnings);
        Assert.All(study.Links.OrderBy(link => link.Id).Zip(loaded.Study.Links.OrderBy(link => link.Id)), pair =>
            Read.AssertSame(pair.First, pair.Second)
        );
        Assert.Equal(study.Links.Count, loaded.Study.Links.Count);
        if (format is not "csv")
        {
            Read.AssertSame(study.Rules, loaded.Study.Rules);
            Read.AssertSame(study.Channels, loaded.Study.Channels);
            Read.AssertSame(study.Patterns.OrderBy(pattern => pattern.Id), loaded.Study.Patterns.OrderBy(pattern => pattern.Id));
        }
    }

    [Fact]
    public void A_study_keeps_what_its_licences_could_not_say_in_links()
    {
        using var scratch = new ScratchFolder();
        var uls = new UlsFolder().Licence(1, "WQA1").Path(1, 0, 6000, 6100).Path(2, 9, 6200).Set("PA", 1, 14, "Y").Set("FR", 0, 21, "");
        var study = new StudyFiles([uls.Write(scratch, "uls")]).Load().Study;

        Assert.NotNull(study.Licences![0].Findings);
        Read.AssertSame(study, Read.Files(Read.Written("study.json", stream => JsonOutput.Write(study, stream))).Study);
    }

    private static Link MadeAwkward(Link link, int index)
    {
        var text = AwkwardTexts[index % AwkwardTexts.Length];
        return link with
        {
            Id = text.Any(char.IsControl) ? link.Id : $"{text}{index}",
            CallSign = index % 2 == 0 ? $"K{index}" : null,
            Replaces = index % 3 == 0 ? "007" : null,
            ExpiresAt = index % 4 == 0 ? new DateTimeOffset(2030, 1, 1, 0, 0, 0, TimeSpan.Zero).AddSeconds(index * 1000.125) : null,
            Notes = new Dictionary<string, string>
            {
                [text] = text,
                ["Id"] = "not the id",
                ["Expires"] = "some day",
                ["Expediente"] = "1/2",
                ["Note: x"] = "y",
            },
            BandwidthMHz = index % 5 == 0 ? 3.125 : link.BandwidthMHz,
            A = link.A with { Site = text, LongitudeDeg = link.A.LongitudeDeg + 1.0 / 3, GroundElevationM = 123.456 + index / 7.0 },
            B = link.B with { LatitudeDeg = index % 9 == 0 ? -1e-7 : link.B.LatitudeDeg, AntennaHeightM = index },
        };
    }

    private static void Write(string format, Study study, Stream stream)
    {
        switch (format)
        {
            case "csv":
                LinkTableWriter.Write(study.Links, stream);
                break;
            case "xlsx":
                ProjectWorkbookWriter.Write(study, stream);
                break;
            default:
                JsonOutput.Write(study, stream);
                break;
        }
    }
}
