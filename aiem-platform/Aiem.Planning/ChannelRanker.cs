using Aiem.Planning.Links;
using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning;

/// <summary>Answers "which channel can I give this applicant?", by analysing the link on each of them with all others as they are.</summary>
public static class ChannelRanker
{
    /// <param name="link">It stands in for any link of its id and for the one that it replaces, and is tried whatever its status.</param>
    /// <exception cref="PlanningException">No channel fits the link.</exception>
    public static ChannelRanking Rank(Network network, Link link, IReadOnlyList<Channel> channels, AnalysisOptions options)
    {
        CandidateSelection.RequireChannels(channels);
        if (!channels.Any(channel => Tunings.Fits(channel, link)))
        {
            throw new PlanningException("channels", Tunings.WhyNoneFits(link));
        }

        var admission = new StandingNetwork(network, [link.Id, link.Replaces]);
        return new()
        {
            Link = link.Id,
            Items =
            [
                .. Tunings
                    .Of(link with { Status = LinkStatus.Proposed }, channels, restriction: null)
                    .Select(tuned => Describe(Assignment.Of(link, tuned), admission.Assess([tuned], options)))
                    .OrderByDescending(item => item.Clean)
                    .ThenByDescending(item => item.WorstMarginDb ?? double.PositiveInfinity),
            ],
        };
    }

    private static RankedChannel Describe(Assignment tuning, Assessment found) =>
        new()
        {
            ATxFrequencyMHz = tuning.ATxFrequencyMHz,
            BTxFrequencyMHz = tuning.BTxFrequencyMHz,
            Polarization = tuning.Polarization,
            Current = !tuning.Changed,
            Clean = found is { CausesHarm: false, NotEvaluated: [] },
            WorstMarginDb = found.Worst?.MarginDb,
            Victim = found.Worst?.Victim,
            Culprit = found.Worst?.Culprit,
            NotEvaluated = found.NotEvaluated,
        };
}
