using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Links;

/// <summary>A link to be planned, with each way in which it may be tuned. To the search it is a variable, and these are its options.</summary>
internal sealed class Candidate
{
    public Candidate(Link link, Network network, PlanRequest request, LinkRestriction? restriction)
    {
        Filed = network.HopOf(link);

        // A frequency of a one-way link may be in several pairs. Which of them it counts for only matters where pairs are counted.
        var maxPairs = request.Objective is PlanObjective.FewestChannels ? int.MaxValue : 1;
        var options = Tunings
            .Of(link, request.Channels, restriction)
            .SelectMany(
                tuned => Pair.AllOf(tuned, request.Channels).Cast<Pair?>().Take(maxPairs).DefaultIfEmpty(),
                (tuned, pair) => (Hop: network.HopOf(tuned), Pair: pair)
            )
            .Where(option => KeepsItsCurves(option.Hop))
            .ToArray();
        Options = Array.ConvertAll(options, option => option.Hop);
        Pairs = Array.ConvertAll(options, option => option.Pair);
        Ends = [new(Filed.A, [.. Options.Select(hop => hop.A)], network), new(Filed.B, [.. Options.Select(hop => hop.B)], network)];
        Transmitters = Array.FindAll(Ends, end => end.Filed.Transmits);
        Receivers = Array.FindAll(Ends, end => end.Filed.Receives);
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
