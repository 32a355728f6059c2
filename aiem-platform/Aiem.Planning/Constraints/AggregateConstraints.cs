using Aiem.Planning.Candidates;
using Aiem.Planning.Search;
using Aiem.Radio;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Constraints;

/// <summary>
/// Generates lazy constraints: finds the aggregate limits that a choice breaks, and states each as a sum for the search. A case that is
/// harmful by itself is left out of them, since it is forbidden or paid for already.
/// </summary>
internal sealed class AggregateConstraints(
    StandingNetwork standing,
    Candidate[] candidates,
    SearchConstraints constraints,
    AnalysisOptions options
)
{
    // A first statement leaves out the links that never add this share of the limit. That is a relaxation, so its proofs hold.
    private const double NegligibleShare = 0.002;

    private readonly InterferenceMethod method = standing.Network.Method;
    private readonly PathLevels pathLevels = new(standing.Network.Method, new(standing.Network.Method, areAllowed: true));
    private readonly HashSet<SumKey> statedInFull = [];
    private readonly AddedPowers?[] latest = new AddedPowers?[candidates.Length];

    /// <summary>For each sum that was stated, the standing link that is most in the way, if any is.</summary>
    public List<(SumConstraint Sum, string Link)> Obstacles { get; } = [];

    public List<SumConstraint> FindViolated(int[] choice) => [.. ViolatedAtCandidates(choice), .. ViolatedAtStandingLinks(choice)];

    private static bool IsAggregated(Case found) => found is { Kind: CaseKind.FarField, Harmful: false };

    private static double PowerMw(Case found) => Decibels.ToPower(found.LevelDbm);

    private IEnumerable<SumConstraint> ViolatedAtCandidates(int[] choice)
    {
        var chosenLinks = candidates.Select((candidate, number) => candidate.Options[choice[number]].Link);
        var planned = standing.Network.With(chosenLinks, []).Network;
        var receivers = ReceiversIn(planned, choice);
        var verdicts = Analyzer.Judge(planned, [.. receivers.Select(receiver => receiver.InNetwork)], options);
        var fullLoad = 0.999 / Decibels.ToPower(constraints.MarginDb);
        foreach (var (index, receiver) in receivers.Index())
        {
            var mayBeOverloaded = verdicts[index].Aggregates.Count > 0 || verdicts[index].AggregateLoad > fullLoad;
            if (!mayBeOverloaded)
            {
                continue;
            }

            options.Cancellation.ThrowIfCancellationRequested();
            var groups = planned.CasesOf(receiver.InNetwork).Where(IsAggregated).GroupBy(found => method.GroupOf(found.Interferer));
            foreach (var cases in groups)
            {
                var key = new SumKey(receiver.Option, cases.Key);
                var limitMw = standing.Sums.LimitMw(key) / Decibels.ToPower(constraints.MarginDb);
                if (cases.Sum(PowerMw) > limitMw && !statedInFull.Contains(key))
                {
                    yield return StateForCandidate(receiver.Number, key, cases, limitMw, choice);
                }
            }
        }
    }

    private List<PlannedReceiver> ReceiversIn(Network planned, int[] choice)
    {
        List<PlannedReceiver> receivers = [];
        foreach (var (number, candidate) in candidates.Index())
        {
            var hop = planned.Find(candidate.Id)!;
            foreach (var (inNetwork, end) in hop.Receivers.Zip(candidate.Receivers))
            {
                receivers.Add(new(number, inNetwork, end.ByOption[choice[number]]));
            }
        }

        return receivers;
    }

    private SumConstraint StateForCandidate(int number, SumKey key, IEnumerable<Case> cases, double limitMw, int[] choice)
    {
        var standingCases = cases
            .Where(found => standing.Network.Find(found.Interferer.Link.Id) is not null)
            .OrderByDescending(found => found.LevelDbm)
            .ToArray();
        var roomMw = limitMw - standingCases.Sum(PowerMw);
        SumConstraint sum;
        if (roomMw < 0)
        {
            // The standing links break it by themselves, whatever the other candidates do.
            sum = new(Terms: [], Capacity: -1, constraints.HarmCost);
            statedInFull.Add(key);
        }
        else
        {
            sum = State(key, roomMw, choice);
        }

        var conditional = OnlyWith(number, choice[number], sum);
        if (standingCases.Length > 0)
        {
            Obstacles.Add((conditional, standingCases[0].Interferer.Link.Id));
        }

        return conditional;
    }

    private IEnumerable<SumConstraint> ViolatedAtStandingLinks(int[] choice)
    {
        // A screened case adds its bound here. At worst that states a sum which was not needed, and the statement itself is exact.
        var added = choice
            .SelectMany((option, number) => AddedBy(number, option))
            .AggregateBy(term => term.Sum, 0.0, (totalMw, term) => totalMw + term.PowerMw);
        foreach (var (key, addedMw) in added)
        {
            var mayBeOverloaded = standing.Sums.MinMarginDb(key, addedMw) < constraints.MarginDb;
            if (!mayBeOverloaded || statedInFull.Contains(key))
            {
                continue;
            }

            options.Cancellation.ThrowIfCancellationRequested();
            var roomMw = standing.Sums.RoomMw(key, constraints.MarginDb);
            if (addedMw > roomMw)
            {
                var sum = State(key, Math.Max(0, roomMw), choice);
                Obstacles.Add((sum, key.Victim.Link.Id));
                yield return sum;
            }
        }
    }

    /// <summary>Few links change from one choice to the next, so the latest answer for each is kept.</summary>
    private (SumKey Sum, double PowerMw)[] AddedBy(int number, int option)
    {
        if (latest[number] is { } cached && cached.Option == option)
        {
            return cached.Powers;
        }

        var powers = standing
            .CasesFrom(candidates[number].Options[option])
            .Where(IsAggregated)
            .Select(found => (new SumKey(found.Victim, method.GroupOf(found.Interferer)), PowerMw(found)))
            .ToArray();
        latest[number] = new(option, powers);
        return powers;
    }

    private SumConstraint State(SumKey key, double roomMw, int[] choice)
    {
        var terms = candidates
            .Index()
            .Where(other => other.Item.Id != key.Victim.Link.Id)
            .Select(other => (Variable: other.Index, Weights: WeightsOf(other.Item, key, roomMw)))
            .Where(term => term.Weights.AsSpan().ContainsAnyExcept(0))
            .ToList();
        var strongTerms = terms.FindAll(term => term.Weights.Max() >= NegligibleShare * SumConstraint.NominalCapacity);
        var relaxed = new SumConstraint(strongTerms, SumConstraint.NominalCapacity, constraints.HarmCost);

        // A sum that has a price is stated in full at once, or it would be paid for twice.
        if (constraints.HarmCost == AssignmentProblem.Forbidden && relaxed.IsViolatedBy(choice))
        {
            return relaxed;
        }

        statedInFull.Add(key);
        return relaxed with { Terms = terms };
    }

    /// <summary>Rounded up, so that a choice which breaks the aggregate breaks its statement.</summary>
    private long[] WeightsOf(Candidate candidate, SumKey key, double roomMw)
    {
        var weights = new long[candidate.Options.Length];
        foreach (var end in candidate.Transmitters)
        {
            var makesCases = pathLevels.Trace(key.Victim, [key.Victim], end.Filed, end.Classes);
            if (!makesCases || pathLevels.Kind is not CaseKind.FarField)
            {
                continue;
            }

            for (var option = 0; option < weights.Length; option++)
            {
                if (method.GroupOf(end.ByOption[option]) != key.Group)
                {
                    continue;
                }

                var judged = pathLevels.Judge(key.Victim, victimClass: 0, end.ByOption[option], end.ClassOf[option]);
                if (judged is { MarginDb: >= 0 } harmless)
                {
                    var weight = Math.Ceiling(Decibels.ToPower(harmless.LevelDbm) / roomMw * SumConstraint.NominalCapacity);
                    weights[option] += (long)Math.Min(weight, SumConstraint.NominalCapacity + 1);
                }
            }
        }

        return weights;
    }

    /// <summary>Makes a sum bind only while its victim has this option: any other leaves room for the most that the rest can add.</summary>
    private SumConstraint OnlyWith(int number, int option, SumConstraint sum)
    {
        var maxLoad = sum.Terms.Sum(term => term.Weights.Max());
        var bigM = Math.Max(0, maxLoad - sum.Capacity);
        var weights = new long[candidates[number].Options.Length];
        weights[option] = bigM;
        return sum with { Terms = [.. sum.Terms, (number, weights)], Capacity = sum.Capacity + bigM };
    }

    /// <summary>A candidate's receiver, both as the planned network holds it and as the candidate's chosen option.</summary>
    private readonly record struct PlannedReceiver(int Number, Terminal InNetwork, Terminal Option);

    /// <summary>What one option of a candidate adds to the aggregates of standing receivers.</summary>
    private readonly record struct AddedPowers(int Option, (SumKey Sum, double PowerMw)[] Powers);
}
