using Aiem.Radio.Networks;

namespace Aiem.Planning.Links;

/// <summary>A link to be planned, with each way in which it may be tuned. To the search it is a variable, and these are its options.</summary>
internal sealed class Candidate
{
    public Candidate(Link link, Network network, PlanRequest request, LinkRestriction? restriction)
    {
        Filed = network.HopOf(link);

        // A frequency of a one-way link may be in several pairs. Which of them it counts for only matters where pairs are counted.
        var mostPairs = request.Objective is PlanObjective.FewestChannels ? int.MaxValue : 1;
        var options = Tunings
            .Of(link, request.Channels, restriction)
            .SelectMany(
                tuned => Pair.AllOf(tuned, request.Channels).Cast<Pair?>().Take(mostPairs).DefaultIfEmpty(),
                (tuned, pair) => (Hop: network.HopOf(tuned), Pair: pair)
            )
            .Where(option => KeepsItsCurves(option.Hop))
            .ToArray();
        (Options, Pairs) = (Array.ConvertAll(options, option => option.Hop), Array.ConvertAll(options, option => option.Pair));
        Ends = [new(Filed.A, [.. Options.Select(hop => hop.A)], network), new(Filed.B, [.. Options.Select(hop => hop.B)], network)];
        (Transmitters, Receivers) = (Array.FindAll(Ends, end => end.Filed.Transmits), Array.FindAll(Ends, end => end.Filed.Receives));
    }

    public string Id => Filed.Link.Id;

    public Hop Filed { get; }

    public Hop[] Options { get; }

    /// <summary>By option.</summary>
    public Pair?[] Pairs { get; }

    public TunableEnd[] Ends { get; }

    public TunableEnd[] Transmitters { get; }

    public TunableEnd[] Receivers { get; }

    public Assignment AssignmentOf(int option) => Assignment.Of(Filed.Link, Options[option].Link);

    /// <summary>A polarization for which the antenna has no curve would hide every case of the link.</summary>
    private bool KeepsItsCurves(Hop tuned) =>
        tuned.Ends.Zip(Filed.Ends).All(end => end.First.Curves.Co is not null || end.Second.Curves.Co is null);
}

/// <summary>One end of a candidate, under each of its options. Options of one class see every other station alike, but for frequency.</summary>
internal sealed class TunableEnd
{
    public TunableEnd(Terminal filed, Terminal[] byOption, Network network)
    {
        (Filed, ByOption, Classes) = (filed, byOption, [.. byOption.DistinctBy(KeyOf)]);
        ClassOf = Array.ConvertAll(byOption, end => Array.FindIndex(Classes, other => KeyOf(other) == KeyOf(end)));

        (Polarization, int, int) KeyOf(Terminal end) =>
            (end.Polarization, network.Method.RegimeOf(end), network.Fitter.RegimeOf(end.AntennaFrequencyMHz));
    }

    public Terminal Filed { get; }

    public Terminal[] ByOption { get; }

    /// <summary>One member of each.</summary>
    public Terminal[] Classes { get; }

    /// <summary>By option.</summary>
    public int[] ClassOf { get; }

    /// <summary>Those of an index that any of the options may have a case with.</summary>
    public IEnumerable<Terminal> Counterparts(TerminalIndex index, Func<Terminal, double> frequencyMHz, Func<Terminal, Reach> reachOf)
    {
        var (lowestMHz, highestMHz, reach) = (
            ByOption.Min(frequencyMHz),
            ByOption.Max(frequencyMHz),
            Classes.Select(reachOf).MaxBy(found => found.DistanceKm)
        );
        return index.Near(
            Filed.Place,
            (lowestMHz + highestMHz) / 2,
            reach with
            {
                OwnOffsetMHz = reach.OwnOffsetMHz + (highestMHz - lowestMHz) / 2,
            }
        );
    }
}
