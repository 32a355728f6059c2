using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Candidates;

/// <summary>
/// One end of a candidate, under each of its options. Options that differ only in a frequency which leaves the path level the same
/// form a class, and share that level.
/// </summary>
internal sealed class TunableEnd
{
    public TunableEnd(Terminal filed, Terminal[] byOption, Network network)
    {
        Filed = filed;
        ByOption = byOption;
        Classes = [.. byOption.DistinctBy(KeyOf)];
        ClassOf = Array.ConvertAll(byOption, end => Array.FindIndex(Classes, other => KeyOf(other) == KeyOf(end)));

        (Polarization, int, int) KeyOf(Terminal end) =>
            (end.Polarization, network.Method.RegimeOf(end), network.PatternResolver.RegimeOf(end.AntennaFrequencyMHz));
    }

    public Terminal Filed { get; }

    public Terminal[] ByOption { get; }

    /// <summary>One option of each class.</summary>
    public Terminal[] Classes { get; }

    /// <summary>By option.</summary>
    public int[] ClassOf { get; }

    /// <summary>The terminals in an index that any of the options may have a case with.</summary>
    public IEnumerable<Terminal> Counterparts(TerminalIndex index, Func<Terminal, double> frequencyMHz, Func<Terminal, Reach> reachOf)
    {
        var lowestMHz = ByOption.Min(frequencyMHz);
        var highestMHz = ByOption.Max(frequencyMHz);
        var reach = Classes.Select(reachOf).MaxBy(found => found.DistanceKm);
        var widenedReach = reach with { OwnOffsetMHz = reach.OwnOffsetMHz + (highestMHz - lowestMHz) / 2 };
        return index.Near(Filed.Place, (lowestMHz + highestMHz) / 2, widenedReach);
    }
}
