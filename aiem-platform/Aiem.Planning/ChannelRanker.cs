using Aiem.Licensing.Examining;
using Aiem.Planning.Candidates;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning;

/// <summary>Answers "which channel can I give this applicant?", by analysing the link on each of them with all others as they are.</summary>
public static class ChannelRanker
{
    /// <param name="link">It stands in for any link of its id and for the one that it replaces, and is tried whatever its status.</param>
    /// <param name="receivers">Those of the network, if they are indexed already.</param>
    /// <exception cref="PlanningException">No channel fits the link.</exception>
    public static ChannelRanking Rank(
        Network network,
        Link link,
        IReadOnlyList<Channel> channels,
        AnalysisOptions options,
        TerminalIndex? receivers = null
    )
    {
        CandidateSelection.RequireChannels(channels);
        if (!channels.Any(channel => TuningOptions.Fits(channel, link)))
        {
            throw new PlanningException("channels", TuningOptions.WhyNoneFits(link));
        }

        var standing = new StandingNetwork(network, [link.Id, link.Replaces], receivers);
        var tunings = TuningOptions.Of(link with { Status = LinkStatus.Proposed }, channels, restriction: null);
        var ranked = tunings
            .Select(tuned => Examine(link, tuned, standing, options))
            .OrderByDescending(item => item.Clean)
            .ThenByDescending(item => item.WorstMarginDb ?? double.PositiveInfinity);
        return new() { Link = link.Id, Items = [.. ranked] };
    }

    private static RankedChannel Examine(Link filed, Link tuned, StandingNetwork standing, AnalysisOptions options)
    {
        var tuning = Assignment.Of(filed, tuned);
        var found = standing.Assess([tuned], options);
        var causes = LicensingChecks.FindCauses(new Proposal([tuned], standing.Network, found));
        return new()
        {
            ATxFrequencyMHz = tuning.ATxFrequencyMHz,
            BTxFrequencyMHz = tuning.BTxFrequencyMHz,
            Polarization = tuning.Polarization,
            Current = !tuning.Changed,
            Clean = !causes.Any(),
            WorstMarginDb = found.Worst?.MarginDb,
            Victim = found.Worst?.Victim,
            Culprit = found.Worst?.Culprit,
            NotEvaluated = found.NotEvaluated,
        };
    }
}
