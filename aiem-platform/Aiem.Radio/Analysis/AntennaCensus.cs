using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Analysis;

/// <summary>Tells a report's reader where its antennas got their patterns.</summary>
internal static class AntennaCensus
{
    private const int MaxModelsNamed = 20;

    /// <summary>The report with the method's assumptions, and with those about these hops' antennas.</summary>
    public static Report WithAssumptions(this Report report, Network network, IReadOnlyList<Hop> hops)
    {
        var ends = hops.SelectMany(hop => hop.Ends).ToLookup(end => end.ResolvedPattern.Origin);
        var matched = ends[PatternOrigin.Matched];
        var fallen = ends[PatternOrigin.Fallback];
        var ofAll = $"of {2 * hops.Count}";
        return report with
        {
            Antennas = new(ends[PatternOrigin.Named].Count(), matched.Count(), fallen.Count(), ends[PatternOrigin.Missing].Count()),
            Assumptions =
            [
                .. network.Method.Assumptions,
                .. fallen
                    .CountBy(end => end.ResolvedPattern.Reference ?? FallbackPattern.None)
                    .OrderByDescending(group => group.Key)
                    .Select(group =>
                        group.Key is FallbackPattern.None
                            ? $"Antennas with no pattern follow the pattern {network.PatternResolver.FallbackId}: {group.Value} {ofAll}."
                            : $"Antennas with no pattern follow {PatternResolver.TitleOf(group.Key)}, from their gain alone: {group.Value} {ofAll}."
                    ),
                .. matched.Any()
                    ? [$"Antennas that name no pattern have that of their model: {matched.Count()} {ofAll}."]
                    : Array.Empty<string>(),
                .. matched
                    .Where(end => end.Pattern!.Sources.Count > 1)
                    .DistinctBy(end => end.Pattern)
                    .Take(MaxModelsNamed)
                    .Select(end =>
                        $"The model {end.Station.Antenna.Model} matches {end.Pattern!.Name}, and has the highest of their curves."
                    ),
            ],
        };
    }
}
