using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Analysis;

/// <summary>Puts verdicts together as a report, which still lacks its findings.</summary>
internal static class Reports
{
    /// <param name="hops">Those that the report is about.</param>
    /// <param name="lacking">The links that lack a figure or a pattern.</param>
    public static Report Of(
        Network network,
        IReadOnlyList<Hop> hops,
        IEnumerable<Verdict> verdicts,
        IEnumerable<NotEvaluated> lacking,
        PathGaps gaps
    )
    {
        Verdict[] ordered = [.. verdicts.Where(verdict => verdict.Receiver is not null)];
        var victims = Array.ConvertAll(ordered, verdict => verdict.Receiver!.Victim);
        Array.Sort(victims, ordered, StringComparer.Ordinal);
        CaseResult[] cases = [.. ordered.SelectMany(verdict => verdict.Cases)];
        var notEvaluated = PathGaps.Merge(lacking, gaps.Links);
        var census = new AntennaCensus(network, hops);
        return new Report
        {
            Summary = new()
            {
                Links = hops.Count,
                Cases = ordered.Sum(verdict => (long)verdict.CaseCount),
                HarmfulCases = cases.Count(found => found.Harmful),
                InterferedReceivers = ordered.Count(verdict => verdict.Interfered),
                NotEvaluated = notEvaluated.Count,
            },
            Receivers = [.. ordered.Select(verdict => verdict.Receiver!)],
            Cases = cases,
            Aggregates = [.. ordered.SelectMany(verdict => verdict.Aggregates)],
            NotEvaluated = notEvaluated,
            MissingTiles = network.Method.NeedsTerrain ? gaps.MissingTiles : null,
            Antennas = census.Counts,
            Assumptions = [.. network.Method.Assumptions, .. census.Assumptions()],
        };
    }
}
