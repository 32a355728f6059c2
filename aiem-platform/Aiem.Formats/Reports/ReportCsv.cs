using Aiem.Formats.Csv;

namespace Aiem.Formats.Reports;

/// <summary>A report's cases, one to a row.</summary>
public static class ReportCsv
{
    public static void Write(Report report, IReadOnlyList<Link> links, Stream output)
    {
        var wording = new ReportWording(links);
        var overTerrain = report.MissingTiles is not null;
        using var csv = new SafeCsvWriter(output);
        Row(
            "path",
            "victim",
            "interferer",
            "kind",
            "distanceKm",
            "frequencyOffsetMHz",
            "levelDbm",
            "limitDbm",
            "marginDb",
            "harmful",
            "victimSite",
            "interfererSite",
            "label"
        );
        foreach (var found in report.Cases)
        {
            Row(
                ReportWording.PathOf(found),
                found.Victim,
                found.Interferer,
                AiemJson.NameOf(found.Kind),
                found.DistanceKm,
                found.FrequencyOffsetMHz,
                found.LevelDbm,
                found.LimitDbm,
                found.MarginDb,
                found.Harmful,
                wording.SiteOf(found.Victim),
                wording.SiteOf(found.Interferer),
                ReportWording.LabelOf(found)
            );
        }

        foreach (var sum in ReportWording.HarmfulOnlyInSum(report))
        {
            Row(
                path: null,
                sum.Victim,
                string.Join(" + ", sum.Contributors ?? []),
                "aggregate",
                null,
                null,
                sum.LevelDbm,
                sum.LimitDbm,
                sum.MarginDb,
                true,
                wording.SiteOf(sum.Victim),
                null,
                null
            );
        }

        // The last column is there only under the p452 method.
        void Row(string? path, params object?[] cells) => csv.Row(overTerrain ? cells.Append(path) : cells);
    }
}
