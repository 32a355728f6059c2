using Aiem.Planning.Search;
using Aiem.Radio;
using Aiem.Radio.Analysis;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Links;

/// <summary>
/// Finds the aggregates that a choice breaks, and states each for the search. A case that is harmful by itself is left out of them, since
/// it is forbidden or paid for already.
/// </summary>
internal sealed class SumReview(StandingNetwork standing, Candidate[] candidates, SearchConstraints constraints, AnalysisOptions options)
{
    // A first statement leaves out the links that never add this share. It asks less than the truth, so its proofs hold.
    private const double FaintShare = 0.002;

    private readonly InterferenceMethod method = standing.Network.Method;
    private readonly Paths paths = new(standing.Network.Method, new(standing.Network.Method, areAllowed: true));
    private readonly HashSet<SumKey> statedInFull = [];
    private readonly (int Option, (SumKey Sum, double PowerMw)[] Added)?[] latest = new (int, (SumKey, double)[])?[candidates.Length];

    /// <summary>For each sum that was stated, the standing link that is most in the way, if any is.</summary>
    public List<(Sum Sum, string Link)> Obstacles { get; } = [];

    public List<Sum> Review(int[] choice) => [.. OfCandidates(choice), .. OfStanding(choice)];

    private static bool Counts(in Case found) => found is { Kind: CaseKind.FarField, Harmful: false };

    private IEnumerable<Sum> OfCandidates(int[] choice)
    {
        var after = standing.Network.With(candidates.Select((candidate, number) => candidate.Options[choice[number]].Link), []).Network;
        var ends = candidates
            .SelectMany(
                (candidate, number) =>
                    after
                        .Find(candidate.Id)!
                        .Receivers.Zip(candidate.Receivers, (joined, end) =>
                            (Number: number, Joined: joined, Option: end.ByOption[choice[number]])
                        )
            )
            .ToArray();
        var verdicts = Analyzer.Judge(after, [.. ends.Select(end => end.Joined)], options);
        var fullLoad = 0.999 / Decibels.ToPower(constraints.MarginDb);
        foreach (
            var (number, joined, victim) in ends.Where(
                (_, index) => verdicts[index].Aggregates.Count > 0 || verdicts[index].AggregateLoad > fullLoad
            )
        )
        {
            options.Cancellation.ThrowIfCancellationRequested();
            foreach (var cases in after.CasesOf(joined).Where(found => Counts(found)).GroupBy(found => method.GroupOf(found.Interferer)))
            {
                var key = new SumKey(victim, cases.Key);
                var limitMw = standing.Sums.LimitMw(key) / Decibels.ToPower(constraints.MarginDb);
                if (cases.Sum(found => Decibels.ToPower(found.LevelDbm)) > limitMw && !statedInFull.Contains(key))
                {
                    Case[] standingCases =
                    [
                        .. cases
                            .Where(found => standing.Network.Find(found.Interferer.Link.Id) is not null)
                            .OrderByDescending(found => found.LevelDbm),
                    ];
                    var roomMw = limitMw - standingCases.Sum(found => Decibels.ToPower(found.LevelDbm));
                    var sum = OnlyWith(number, choice[number], roomMw < 0 ? new([], -1, constraints.HarmCost) : State(key, roomMw, choice));
                    statedInFull.UnionWith(roomMw < 0 ? [key] : []);
                    Obstacles.AddRange(standingCases.Take(1).Select(found => (sum, found.Interferer.Link.Id)));
                    yield return sum;
                }
            }
        }
    }

    private IEnumerable<Sum> OfStanding(int[] choice)
    {
        // A screened case adds its bound here. That can only have a sum stated which need not have been, and the statement is exact.
        var added = choice
            .SelectMany((option, number) => AddedBy(number, option))
            .AggregateBy(term => term.Sum, 0.0, (totalMw, term) => totalMw + term.PowerMw);
        foreach (
            var (key, addedMw) in added.Where(pair =>
                standing.Sums.MinMarginDb(pair.Key, pair.Value) < constraints.MarginDb && !statedInFull.Contains(pair.Key)
            )
        )
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (standing.Sums.RoomMw(key, constraints.MarginDb) is var roomMw && addedMw > roomMw)
            {
                var sum = State(key, Math.Max(0, roomMw), choice);
                Obstacles.Add((sum, key.Victim.Link.Id));
                yield return sum;
            }
        }
    }

    /// <summary>Few links change from one review to the next, so the latest answer for each is kept.</summary>
    private (SumKey Sum, double PowerMw)[] AddedBy(int number, int option)
    {
        if (latest[number]?.Option != option)
        {
            var cases = standing.CasesFrom(candidates[number].Options[option]).Where(found => Counts(found));
            latest[number] = (
                option,
                [.. cases.Select(found => (new SumKey(found.Victim, method.GroupOf(found.Interferer)), Decibels.ToPower(found.LevelDbm)))]
            );
        }

        return latest[number]!.Value.Added;
    }

    private Sum State(SumKey key, double roomMw, int[] choice)
    {
        var terms = candidates
            .Index()
            .Where(other => other.Item.Id != key.Victim.Link.Id)
            .Select(other => (Variable: other.Index, Weights: WeightsOf(other.Item, key, roomMw)))
            .Where(term => term.Weights.AsSpan().ContainsAnyExcept(0))
            .ToList();

        // A sum that has a price is stated once, or it would be paid for twice.
        var brief = new Sum(
            terms.FindAll(term => term.Weights.Max() >= FaintShare * Sum.UsualCapacity),
            Sum.UsualCapacity,
            constraints.HarmCost
        );
        if (constraints.HarmCost == AssignmentProblem.Forbidden && brief.LoadOf(choice) > brief.Capacity)
        {
            return brief;
        }

        statedInFull.Add(key);
        return brief with { Terms = terms };
    }

    /// <summary>Rounded up, so that a choice which breaks the aggregate breaks its statement.</summary>
    private long[] WeightsOf(Candidate candidate, SumKey key, double roomMw)
    {
        var weights = new long[candidate.Options.Length];
        foreach (
            var end in candidate.Transmitters.Where(end =>
                paths.Trace(key.Victim, [key.Victim], end.Filed, end.Classes) && paths.Kind is CaseKind.FarField
            )
        )
        {
            for (var option = 0; option < weights.Length; option++)
            {
                if (
                    method.GroupOf(end.ByOption[option]) == key.Group
                    && paths.Judge(key.Victim, 0, end.ByOption[option], end.ClassOf[option]) is (var levelDbm, >= 0)
                )
                {
                    weights[option] += (long)
                        Math.Min(Math.Ceiling(Decibels.ToPower(levelDbm) / roomMw * Sum.UsualCapacity), Sum.UsualCapacity + 1);
                }
            }
        }

        return weights;
    }

    /// <summary>Makes a sum bind only while its victim has this option: any other leaves room for the most that the rest can add.</summary>
    private Sum OnlyWith(int number, int option, Sum sum)
    {
        var weights = new long[candidates[number].Options.Length];
        weights[option] = Math.Max(0, sum.Terms.Sum(term => term.Weights.Max()) - sum.Capacity);
        return sum with { Terms = [.. sum.Terms, (number, weights)], Capacity = sum.Capacity + weights[option] };
    }
}
