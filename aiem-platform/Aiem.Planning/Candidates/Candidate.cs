using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Candidates;

/// <summary>A link to be planned, with each way in which it may be tuned. To the search it is a variable, and these are its options.</summary>
internal sealed class Candidate
{
    public Candidate(Link link, Network network, PlanRequest request, LinkRestriction? restriction)
    {
        Filed = network.HopOf(link);

        // A frequency of a one-way link may be in several pairs. Which of them it counts for only matters where pairs are counted.
        var maxPairs = request.Objective is PlanObjective.FewestChannels ? int.MaxValue : 1;
        List<Hop> options = [];
        List<ChannelPair?> pairs = [];
        foreach (var tuned in TuningOptions.Of(link, request.Channels, restriction))
        {
            var pairsOfTuning = ChannelPair.AllOf(tuned, request.Channels).Cast<ChannelPair?>().Take(maxPairs).DefaultIfEmpty();
            foreach (var pair in pairsOfTuning)
            {
                var hop = network.HopOf(tuned);
                if (KeepsItsCurves(hop))
                {
                    options.Add(hop);
                    pairs.Add(pair);
                }
            }
        }

        Options = [.. options];
        Pairs = [.. pairs];
        Ends = [new(Filed.A, [.. Options.Select(hop => hop.A)], network), new(Filed.B, [.. Options.Select(hop => hop.B)], network)];
        Transmitters = Array.FindAll(Ends, end => end.Filed.Transmits);
        Receivers = Array.FindAll(Ends, end => end.Filed.Receives);
    }

    public string Id => Filed.Link.Id;

    public Hop Filed { get; }

    public Hop[] Options { get; }

    /// <summary>By option.</summary>
    public ChannelPair?[] Pairs { get; }

    public TunableEnd[] Ends { get; }

    public TunableEnd[] Transmitters { get; }

    public TunableEnd[] Receivers { get; }

    public Assignment AssignmentOf(int option) => Assignment.Of(Filed.Link, Options[option].Link);

    /// <summary>A polarization for which the antenna has no curve would hide every case of the link.</summary>
    private bool KeepsItsCurves(Hop tuned) =>
        tuned.Ends.Zip(Filed.Ends).All(end => end.First.Curves.Co is not null || end.Second.Curves.Co is null);
}
