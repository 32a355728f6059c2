using System.Runtime.InteropServices;
using Aiem.Planning.Candidates;
using Aiem.Radio;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Constraints;

/// <summary>The conflicts of each option of one candidate with the standing links, which may not move. Other candidates are left out.</summary>
internal sealed class StandingLinkConflicts
{
    private readonly Candidate candidate;
    private readonly StandingNetwork standing;
    private readonly bool toleratesHarm;
    private readonly PathLevels pathLevels;

    /// <param name="toleratesHarm">Whether harm is counted. Otherwise it bars an option, which is then looked at no further.</param>
    public StandingLinkConflicts(
        Candidate candidate,
        StandingNetwork standing,
        PlanRequest request,
        UnknownCases unknown,
        bool toleratesHarm
    )
    {
        this.candidate = candidate;
        this.standing = standing;
        this.toleratesHarm = toleratesHarm;
        pathLevels = new(standing.Network.Method, unknown, unscreened: request.Objective is PlanObjective.WidestMargin);
        BarredBy = new string?[candidate.Options.Length];
        HarmfulCases = new int[candidate.Options.Length];
        MarginsDb = [.. candidate.Options.Select(_ => double.PositiveInfinity)];
        if (request.HighLow)
        {
            CheckHighLow(request.Channels);
        }

        foreach (var receiver in candidate.Receivers)
        {
            CheckReceiver(receiver);
        }

        List<SuspectAggregate> suspects = [];
        foreach (var transmitter in candidate.Transmitters)
        {
            suspects.AddRange(CheckTransmitter(transmitter));
        }

        // Exact aggregates are costly, so they come last, and only for the options that are still open.
        foreach (var (option, sum, addedMw) in suspects)
        {
            if (BarredBy[option] is null)
            {
                RecordMargin(option, standing.Sums.MarginDb(sum, addedMw), sum.Victim);
            }
        }
    }

    /// <summary>By option: the id of a standing link that rules it out, if any does.</summary>
    public string?[] BarredBy { get; }

    /// <summary>By option: a margin that it cannot better, whatever the other candidates do.</summary>
    public double[] MarginsDb { get; }

    /// <summary>By option.</summary>
    public int[] HarmfulCases { get; }

    public bool HasOpenOption => BarredBy.Contains(null);

    /// <summary>Of the options that are not barred.</summary>
    public double BestMarginDb => MarginsDb.Where((_, option) => BarredBy[option] is null).DefaultIfEmpty().Max();

    /// <summary>The standing receivers that a transmitter may disturb under any option.</summary>
    public static IEnumerable<Terminal> VictimsOf(TunableEnd end, StandingNetwork standing) =>
        end.Counterparts(standing.Receivers, option => option.TxFrequencyMHz, standing.Network.Method.VictimsOf);

    private void CheckHighLow(IReadOnlyList<Channel> channels)
    {
        foreach (var end in candidate.Ends)
        {
            var neighbours = standing.Network.Towers.Around(end.Filed).OrderBy(other => other.Name, StringComparer.Ordinal);
            foreach (var neighbour in neighbours)
            {
                var theirs = ChannelPair.AllOf(neighbour.Link, channels).Cast<ChannelPair?>().FirstOrDefault();
                for (var option = 0; option < BarredBy.Length; option++)
                {
                    if (BarredBy[option] is null && HighLowRule.Clash(end.ByOption[option], candidate.Pairs[option], neighbour, theirs))
                    {
                        BarredBy[option] = neighbour.Link.Id;
                    }
                }
            }
        }
    }

    private void CheckReceiver(TunableEnd end)
    {
        var method = standing.Network.Method;
        Dictionary<(int Option, AggregateGroup Group), (double TotalMw, double StrongestMw, Terminal Strongest)> sums = [];
        var interferers = end.Counterparts(standing.Network.Transmitters, option => option.RxFrequencyMHz, method.InterferersOf);
        foreach (var interferer in interferers)
        {
            if (!pathLevels.Trace(end.Filed, end.Classes, interferer, [interferer]))
            {
                continue;
            }

            for (var option = 0; option < BarredBy.Length; option++)
            {
                if (BarredBy[option] is not null)
                {
                    continue;
                }

                var found = pathLevels.Judge(end.ByOption[option], end.ClassOf[option], interferer, interfererClass: 0);
                if (RecordCase(option, found, interferer) is not { } powerMw)
                {
                    continue;
                }

                ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (option, method.GroupOf(interferer)), out _);
                sum.TotalMw += powerMw;
                if (powerMw >= sum.StrongestMw)
                {
                    sum.StrongestMw = powerMw;
                    sum.Strongest = interferer;
                }
            }
        }

        foreach (var (key, sum) in sums)
        {
            var limitDbm = method.AggregateLimitDbm(end.ByOption[key.Option], key.Group);
            RecordMargin(key.Option, limitDbm - Decibels.FromPower(sum.TotalMw), sum.Strongest);
        }
    }

    /// <returns>The standing aggregates that an option may break, as far as their estimates tell.</returns>
    private List<SuspectAggregate> CheckTransmitter(TunableEnd end)
    {
        List<SuspectAggregate> suspects = [];
        foreach (var victim in VictimsOf(end, standing))
        {
            if (!HasOpenOption)
            {
                break;
            }

            if (!pathLevels.Trace(victim, [victim], end.Filed, end.Classes))
            {
                continue;
            }

            for (var option = 0; option < BarredBy.Length; option++)
            {
                if (BarredBy[option] is not null)
                {
                    continue;
                }

                var found = pathLevels.Judge(victim, victimClass: 0, end.ByOption[option], end.ClassOf[option]);
                if (RecordCase(option, found, victim) is not { } powerMw)
                {
                    continue;
                }

                var sum = new SumKey(victim, standing.Network.Method.GroupOf(end.ByOption[option]));
                if (standing.Sums.MinMarginDb(sum, powerMw) < 0)
                {
                    suspects.Add(new(option, sum, powerMw));
                }
            }
        }

        return suspects;
    }

    /// <returns>The power that it adds to an aggregate. Where harm is only counted, the aggregates are left to the search.</returns>
    private double? RecordCase(int option, (double LevelDbm, double MarginDb)? judged, Terminal other)
    {
        if (judged is not { } found)
        {
            return null;
        }

        RecordMargin(option, found.MarginDb, other);
        if (found.MarginDb < 0)
        {
            HarmfulCases[option]++;
        }

        var isAggregated = pathLevels.Kind is CaseKind.FarField && !toleratesHarm;
        return isAggregated ? Decibels.ToPower(found.LevelDbm) : null;
    }

    private void RecordMargin(int option, double marginDb, Terminal other)
    {
        MarginsDb[option] = Math.Min(MarginsDb[option], marginDb);
        var barsOption = toleratesHarm ? double.IsNegativeInfinity(marginDb) : marginDb < 0;
        if (barsOption)
        {
            BarredBy[option] ??= other.Link.Id;
        }
    }

    private readonly record struct SuspectAggregate(int Option, SumKey Sum, double AddedMw);
}
