using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning;

/// <summary>Tells whether a plan still holds in a network that has changed since it was made.</summary>
public static class PlanStaleness
{
    /// <param name="changed">Each link that has changed since, or whose pattern has, both as it was and as it became.</param>
    /// <returns>Why it no longer holds, or null if it does.</returns>
    public static string? WhyStale(Plan plan, Network network, IReadOnlyList<Link> changed)
    {
        var planned = plan.Assignments.ToDictionary(assignment => assignment.Link);
        if (changed.FirstOrDefault(link => planned.ContainsKey(link.Id)) is { } own)
        {
            return $"link {own.Id}, which it plans, has changed";
        }

        Link[] links = [.. plan.Assignments.Select(assignment => assignment.ApplyTo(network.Find(assignment.Link)!.Link))];
        Hop[] hops = [.. links.Select(network.HopOf), .. planned.Keys.Select(id => network.Find(id)!)];
        var neighbour = changed.Select(network.HopOf).FirstOrDefault(other => hops.Any(hop => Interact(network.Method, hop, other)));
        if (neighbour is not null)
        {
            return $"link {neighbour.Link.Id}, which is within reach of its links, has changed";
        }

        if (changed.Count == 0 || !plan.Clean)
        {
            return null;
        }

        // A link that is out of their reach can still use up the room in a third receiver's aggregate.
        var assessment = new StandingNetwork(network, planned.Keys).Assess(links, new());
        if (assessment.CausesHarm && assessment.Worst is { } worst)
        {
            return $"the register has changed, and it would now harm {worst.Victim}";
        }

        return null;
    }

    private static bool Interact(InterferenceMethod method, Hop first, Hop second)
    {
        return first.Ends.Any(mine =>
            second.Ends.Any(theirs => method.ShareTower(mine, theirs) || Disturbs(mine, theirs) || Disturbs(theirs, mine))
        );

        bool Disturbs(Terminal interferer, Terminal victim) => interferer.Transmits && victim.Receives && method.IsCase(victim, interferer);
    }
}
