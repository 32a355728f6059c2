using System.Runtime.InteropServices;
using Aiem.Radio;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Links;

/// <summary>How each option of one candidate fares among the links that may not move, with every other candidate away.</summary>
internal sealed class Surroundings
{
    private readonly Candidate candidate;
    private readonly StandingNetwork standing;
    private readonly bool toleratesHarm;
    private readonly Paths paths;
    private readonly List<(int Option, SumKey Sum, double AddedMw)> suspects = [];

    /// <param name="toleratesHarm">Whether harm is counted. Otherwise it bars an option, which is then looked at no further.</param>
    public Surroundings(Candidate candidate, StandingNetwork standing, PlanRequest request, UnknownCases unknown, bool toleratesHarm)
    {
        this.candidate = candidate;
        this.standing = standing;
        this.toleratesHarm = toleratesHarm;
        paths = new(standing.Network.Method, unknown, unscreened: request.Objective is PlanObjective.WidestMargin);
        BarredBy = new string?[candidate.Options.Length];
        HarmfulCases = new int[candidate.Options.Length];
        MarginsDb = [.. candidate.Options.Select(_ => double.PositiveInfinity)];
        if (request.HighLow)
        {
            KeepHighAndLow(request.Channels);
        }

        Array.ForEach(candidate.Receivers, Listen);
        Array.ForEach(candidate.Transmitters, Send);
        foreach (var (option, sum, addedMw) in suspects.Where(suspect => BarredBy[suspect.Option] is null))
        {
            Note(option, standing.Sums.MarginDb(sum, addedMw), sum.Victim);
        }

        suspects.Clear();
        suspects.TrimExcess();
    }

    /// <summary>By option: the id of a standing link that rules it out, if any does.</summary>
    public string?[] BarredBy { get; }

    /// <summary>By option: a margin that it cannot better, whatever the other candidates do.</summary>
    public double[] MarginsDb { get; }

    public int[] HarmfulCases { get; }

    /// <summary>The standing receivers that a transmitter may disturb under any option.</summary>
    public static IEnumerable<Terminal> VictimsOf(TunableEnd end, StandingNetwork standing) =>
        end.Counterparts(standing.Receivers, option => option.TxFrequencyMHz, standing.Network.Method.VictimsOf);

    private void KeepHighAndLow(IReadOnlyList<Channel> channels)
    {
        foreach (var end in candidate.Ends)
        {
            foreach (var neighbour in standing.Network.Towers.Around(end.Filed).OrderBy(other => other.Name, StringComparer.Ordinal))
            {
                var theirs = Pair.AllOf(neighbour.Link, channels).Cast<Pair?>().FirstOrDefault();
                for (var option = 0; option < BarredBy.Length; option++)
                {
                    BarredBy[option] ??= HighLowRule.Clash(end.ByOption[option], candidate.Pairs[option], neighbour, theirs)
                        ? neighbour.Link.Id
                        : null;
                }
            }
        }
    }

    private void Listen(TunableEnd end)
    {
        var method = standing.Network.Method;
        Dictionary<(int Option, AggregateGroup Group), (double TotalMw, double StrongestMw, Terminal Strongest)> sums = [];
        foreach (var interferer in end.Counterparts(standing.Network.Transmitters, option => option.RxFrequencyMHz, method.InterferersOf))
        {
            var count = paths.Trace(end.Filed, end.Classes, interferer, [interferer]) ? BarredBy.Length : 0;
            for (var option = 0; option < count; option++)
            {
                if (
                    BarredBy[option] is null
                    && NoteCase(option, paths.Judge(end.ByOption[option], end.ClassOf[option], interferer, 0), interferer) is { } powerMw
                )
                {
                    ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, (option, method.GroupOf(interferer)), out _);
                    sum = (
                        sum.TotalMw + powerMw,
                        Math.Max(sum.StrongestMw, powerMw),
                        powerMw >= sum.StrongestMw ? interferer : sum.Strongest
                    );
                }
            }
        }

        foreach (var ((option, group), (totalMw, _, strongest)) in sums)
        {
            Note(option, method.AggregateLimitDbm(end.ByOption[option], group) - Decibels.FromPower(totalMw), strongest);
        }
    }

    private void Send(TunableEnd end)
    {
        foreach (var victim in VictimsOf(end, standing).TakeWhile(_ => BarredBy.Contains(null)))
        {
            var count = paths.Trace(victim, [victim], end.Filed, end.Classes) ? BarredBy.Length : 0;
            for (var option = 0; option < count; option++)
            {
                if (
                    BarredBy[option] is null
                    && NoteCase(option, paths.Judge(victim, 0, end.ByOption[option], end.ClassOf[option]), victim) is { } powerMw
                    && new SumKey(victim, standing.Network.Method.GroupOf(end.ByOption[option])) is var sum
                    && standing.Sums.MinMarginDb(sum, powerMw) < 0
                )
                {
                    suspects.Add((option, sum, powerMw));
                }
            }
        }
    }

    /// <returns>The power that it adds to an aggregate. Where harm is only counted, the aggregates are left to the search.</returns>
    private double? NoteCase(int option, (double LevelDbm, double MarginDb)? found, Terminal other)
    {
        if (found is not var (levelDbm, marginDb))
        {
            return null;
        }

        Note(option, marginDb, other);
        HarmfulCases[option] += marginDb < 0 ? 1 : 0;
        return paths.Kind is CaseKind.FarField && !toleratesHarm ? Decibels.ToPower(levelDbm) : null;
    }

    private void Note(int option, double marginDb, Terminal other)
    {
        MarginsDb[option] = Math.Min(MarginsDb[option], marginDb);
        BarredBy[option] ??= (toleratesHarm ? double.IsNegativeInfinity(marginDb) : marginDb < 0) ? other.Link.Id : null;
    }
}
