using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Verdicts;

/// <summary>Gathers the links that are party to cases which cannot be computed over the terrain. The order of adding them does not matter.</summary>
public sealed class PathGaps
{
    private const string Preamble = "a path of interference to or from it cannot be computed over the terrain, since ";

    private readonly Dictionary<string, string> reasonsByLink = [];
    private readonly HashSet<TerrainGap> lacks = new(ReferenceEqualityComparer.Instance);

    public IEnumerable<NotEvaluated> Links =>
        reasonsByLink.Select(link => new NotEvaluated { Subject = link.Key, Reason = Preamble + link.Value });

    /// <summary>In order of name.</summary>
    public string[] MissingTiles => [.. lacks.SelectMany(lack => lack.MissingTiles).Distinct().Order(StringComparer.Ordinal)];

    public static PathGaps Of(IEnumerable<(Terminal Victim, Verdict Verdict)> judged)
    {
        var gaps = new PathGaps();
        foreach (var (victim, verdict) in judged)
        {
            gaps.Add(victim, verdict.Gaps);
        }

        return gaps;
    }

    /// <summary>One entry for each subject, in order of subject.</summary>
    public static List<NotEvaluated> Merge(params IEnumerable<NotEvaluated>[] lists)
    {
        var bySubject = lists.SelectMany(list => list).GroupBy(item => item.Subject, item => item.Reason);
        var merged = bySubject.Select(reasons => new NotEvaluated { Subject = reasons.Key, Reason = Join(reasons) });
        return [.. merged.OrderBy(item => item.Subject, StringComparer.Ordinal)];
    }

    public void Add(Terminal victim, IEnumerable<PathGap> gaps)
    {
        foreach (var (interferer, lack) in gaps)
        {
            lacks.Add(lack);
            Note(victim.Link.Id, lack.Reason);
            Note(interferer.Link.Id, lack.Reason);
        }
    }

    /// <summary>Passes over a case that is evaluated.</summary>
    public void Add(in Case found)
    {
        if (found.Gap is { } lack)
        {
            Add(found.Victim, [new(found.Interferer, lack)]);
        }
    }

    /// <summary>Partitions each find a reason for a link, of which the one that a single analysis would give is kept.</summary>
    private static string Join(IEnumerable<string> reasons)
    {
        if (reasons.Count() == 1)
        {
            return reasons.First();
        }

        var isOfPath = reasons.Distinct().ToLookup(reason => reason.StartsWith(Preamble, StringComparison.Ordinal));
        return string.Join("; ", isOfPath[false].Concat(isOfPath[true].Order(StringComparer.Ordinal).Take(1)));
    }

    private void Note(string link, string reason)
    {
        if (!reasonsByLink.TryGetValue(link, out var known) || string.CompareOrdinal(reason, known) < 0)
        {
            reasonsByLink[link] = reason;
        }
    }
}
