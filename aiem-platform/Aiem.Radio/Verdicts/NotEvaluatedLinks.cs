using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Verdicts;

/// <summary>Lists the links that lack something which the method needs.</summary>
public static class NotEvaluatedLinks
{
    /// <summary>All of the network's, in order of id.</summary>
    public static List<NotEvaluated> In(Network network) => Among(network, network.IncompleteHops);

    /// <summary>Null if the hop lacks nothing.</summary>
    public static NotEvaluated? Of(Network network, Hop hop)
    {
        var reason = string.Join("; ", hop.Ends.SelectMany(network.WhatIsMissing));
        return reason.Length == 0 ? null : new NotEvaluated { Subject = hop.Link.Id, Reason = reason };
    }

    /// <summary>Those that leave one of a receiver's cases unknown, for want of a figure or of terrain.</summary>
    internal static List<NotEvaluated> AffectingReceiver(Network network, Terminal victim, Verdict verdict)
    {
        var lacking = network.IncompleteHops.Where(hop =>
            hop == victim.Hop || hop.Transmitters.Any(other => network.Method.IsUnknown(victim, other))
        );
        return PathGaps.Merge(Among(network, lacking), PathGaps.Of([(victim, verdict)]).Links);
    }

    /// <summary>Those among some hops, and the others that leave unknown a case of these hops or a sum that they add to.</summary>
    internal static List<NotEvaluated> AffectingHops(Network network, IReadOnlyList<Hop> hops, IEnumerable<SumKey> addedTo)
    {
        var method = network.Method;
        var victimsByGroup = addedTo.ToLookup(sum => sum.Group, sum => sum.Victim);
        return Among(network, network.IncompleteHops.Where(other => LeavesCaseUnknown(other) || other.Transmitters.Any(LeavesSumUnknown)));

        bool LeavesCaseUnknown(Hop other) => hops.Any(hop => hop == other || HasUnknownCase(hop, other) || HasUnknownCase(other, hop));

        bool HasUnknownCase(Hop disturbed, Hop disturbing) =>
            disturbed.Receivers.Any(victim => disturbing.Transmitters.Any(interferer => method.IsUnknown(victim, interferer)));

        bool LeavesSumUnknown(Terminal interferer) =>
            victimsByGroup[method.GroupOf(interferer)]
                .Any(victim => method.IsUnknown(victim, interferer) && !method.ShareTower(victim, interferer));
    }

    private static List<NotEvaluated> Among(Network network, IEnumerable<Hop> hops) =>
        [.. hops.Select(hop => Of(network, hop)).OfType<NotEvaluated>()];
}
