using Aiem.Formats.Reports;

namespace Aiem.Formats.Maps;

internal static class MapLines
{
    public static string ColourOf(MapLineKind kind) =>
        kind switch
        {
            MapLineKind.Link => "2563eb",
            MapLineKind.InterferedLink => "ea580c",
            _ => "dc2626",
        };

    /// <summary>The proposed and licensed links in order of id, and then the harmful paths.</summary>
    public static IEnumerable<MapLine> Of(Report report, IReadOnlyList<Link> links)
    {
        var byId = links.ToDictionary(link => link.Id);
        var receivers = report.Receivers.ToLookup(receiver => LinkEnd.Parse(receiver.Victim).LinkId);
        var unknown = report.NotEvaluated.ToLookup(item => item.Subject, item => item.Reason);
        foreach (var link in links.Where(link => link.IsActive).OrderBy(link => link.Id, StringComparer.Ordinal))
        {
            var interfered = receivers[link.Id].Any(receiver => receiver.Interfered);
            yield return new(
                link.Id,
                interfered ? MapLineKind.InterferedLink : MapLineKind.Link,
                link.A,
                link.B,
                [
                    ("feature", "link"),
                    ("id", link.Id),
                    ("status", AiemJson.NameOf(link.Status)),
                    ("licensee", link.Licensee),
                    ("polarization", $"{link.Polarization}"),
                    ("bandwidthMHz", link.BandwidthMHz),
                    ("aSite", link.A.Site),
                    ("bSite", link.B.Site),
                    ("aTxFrequencyMHz", link.A.TxFrequencyMHz),
                    ("bTxFrequencyMHz", link.B.TxFrequencyMHz),
                    ("interfered", interfered),
                    ("worstMarginDb", receivers[link.Id].Min(receiver => (double?)receiver.WorstMarginDb)),
                    ("notEvaluated", unknown[link.Id].FirstOrDefault()),
                ]
            );
        }

        foreach (var found in report.Cases.Where(found => found.Harmful))
        {
            yield return Path(found.Victim, found.Interferer, AiemJson.NameOf(found.Kind), found.Label, found.MarginDb);
        }

        foreach (var sum in ReportWording.HarmfulOnlyInSum(report))
        {
            foreach (var contributor in sum.Contributors ?? [])
            {
                yield return Path(sum.Victim, contributor, "aggregate", null, sum.MarginDb);
            }
        }

        MapLine Path(string victim, string interferer, string kind, CaseLabel? label, double marginDb) =>
            new(
                $"{interferer} → {victim}",
                MapLineKind.HarmfulPath,
                StationOf(interferer),
                StationOf(victim),
                [
                    ("feature", "harmfulPath"),
                    ("victim", victim),
                    ("interferer", interferer),
                    ("kind", kind),
                    ("label", label is { } known ? AiemJson.NameOf(known) : null),
                    ("marginDb", marginDb),
                ]
            );

        Station StationOf(string name)
        {
            var end = LinkEnd.Parse(name);
            return end.StationOf(byId[end.LinkId]);
        }
    }
}
