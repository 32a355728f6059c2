using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Analysis;

/// <summary>Tells a report's reader where the antennas of some hops got their patterns.</summary>
internal sealed class AntennaCensus(Network network, IReadOnlyList<Hop> hops)
{
    private const int MaxModelsNamed = 20;

    private readonly ILookup<PatternOrigin, Terminal> ends = hops.SelectMany(hop => hop.Ends).ToLookup(end => end.ResolvedPattern.Origin);

    public AntennaCounts Counts =>
        new(Count(PatternOrigin.Named), Count(PatternOrigin.Matched), Count(PatternOrigin.Fallback), Count(PatternOrigin.Missing));

    public IEnumerable<string> Assumptions()
    {
        var ofAll = $"of {2 * hops.Count}";
        var byFallback = ends[PatternOrigin.Fallback].CountBy(end => end.ResolvedPattern.Reference ?? FallbackPattern.None);
        foreach (var (fallback, count) in byFallback.OrderByDescending(group => group.Key))
        {
            yield return $"Antennas with no pattern follow {Describe(fallback)}: {count} {ofAll}.";
        }

        if (ends.Contains(PatternOrigin.Matched))
        {
            yield return $"Antennas that name no pattern have that of their model: {Count(PatternOrigin.Matched)} {ofAll}.";
        }

        var withSeveralPatterns = ends[PatternOrigin.Matched].Where(end => end.Pattern!.Sources.Count > 1).DistinctBy(end => end.Pattern);
        foreach (var end in withSeveralPatterns.Take(MaxModelsNamed))
        {
            yield return $"The model {end.Station.Antenna.Model} matches {end.Pattern!.Name}, and has the highest of their curves.";
        }
    }

    private int Count(PatternOrigin origin) => ends[origin].Count();

    private string Describe(FallbackPattern fallback) =>
        fallback is FallbackPattern.None
            ? $"the pattern {network.PatternResolver.FallbackId}"
            : $"{PatternResolver.TitleOf(fallback)}, from their gain alone";
}
