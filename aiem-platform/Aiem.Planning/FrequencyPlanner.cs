using Aiem.Planning.Links;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning;

/// <summary>Chooses the channel, sense and polarization of proposed links.</summary>
public sealed class FrequencyPlanner
{
    private const int MaxTerrainWarnings = 10;

    private readonly Network network;
    private readonly PlanRequest request;
    private readonly Candidate[] candidates;
    private readonly string[] warnings;
    private volatile BestPlan best = new();

    /// <exception cref="PlanningException">The request cannot be planned.</exception>
    public FrequencyPlanner(Network network, PlanRequest request)
    {
        this.network = network;
        this.request = request;
        (candidates, warnings) = CandidateSelection.Of(network, request);
    }

    /// <summary>For preparing and checking. The search itself always takes two.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Where the search begins. A link that is not listed begins as it was filed.</summary>
    public IReadOnlyList<Assignment> Start { get; init; } = [];

    /// <summary>Any thread may ask, at any time.</summary>
    public PlanDraft Draft => DraftOf(best);

    /// <summary>Searches until the best plan is proved, the time is up or it is told to stop, and then has the analysis check what it found.</summary>
    public Plan Run(CancellationToken stop)
    {
        // A little of the time is kept for the check.
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
        limit.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, request.TimeLimitSeconds - Math.Min(2, 0.05 * request.TimeLimitSeconds))));
        var standing = new StandingNetwork(network, candidates.Select(candidate => candidate.Id));
        var unknown = new UnknownCases(network.Method, areAllowed: false);
        Pursue(standing, unknown, attained => best = attained, limit.Token);
        if (unknown.TerrainLacks.Count > 0)
        {
            // Nothing can do better than no change and no harm. Any other proof would rest on cases that are not known.
            var isIdeal =
                best is { IsOptimal: true, Value: 0 } && request.Objective is PlanObjective.FewestChanges or PlanObjective.LeastHarm;
            best = isIdeal ? best : best with { Bound = null, IsOptimal = false, Blockers = null };
        }
        else if (unknown.Parties.Count > 0)
        {
            BestPlan hoped = new();
            Pursue(standing, new(network.Method, areAllowed: true), attained => hoped = attained, limit.Token);
            best = best with
            {
                Bound = hoped.Bound,
                IsOptimal = best.IsOptimal && hoped.IsOptimal && hoped.Value == best.Value,
                Blockers = best.Choice is null ? hoped.Blockers : null,
            };
        }

        var plan = Conclude(best.Choice is null ? null : Assess(standing, best.Choice));
        return plan.Outcome is PlanOutcome.Feasible or PlanOutcome.Unknown
            ? WithGapsOf([.. unknown.Parties], unknown.TerrainLacks, plan)
            : plan;
    }

    private void Pursue(StandingNetwork standing, UnknownCases unknown, Action<BestPlan> reached, CancellationToken stop)
    {
        try
        {
            var model = new LinkModel(standing, candidates, request, unknown, new() { Threads = Threads, Cancellation = stop });
            new ObjectiveOptimizer(model, choice => Assess(standing, choice).Worst?.MarginDb, reached, stop).Run(
                request.Objective,
                StartingChoice()
            );
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The best so far stands.
        }
    }

    /// <summary>Names the links whose missing figures ruled tunings out.</summary>
    private Plan WithGapsOf(HashSet<string> parties, IEnumerable<string> terrainLacks, Plan plan) =>
        plan with
        {
            Warnings =
            [
                .. plan.Warnings,
                .. terrainLacks
                    .Order(StringComparer.Ordinal)
                    .Take(MaxTerrainWarnings)
                    .Select(lack => $"Nothing is proved, and some tunings may have been ruled out, only because {lack}."),
                .. network
                    .IncompleteHops.Where(hop => parties.Contains(hop.Link.Id))
                    .Select(hop =>
                        $"Some tunings were ruled out only because their cases with link {hop.Link.Id} cannot be computed. "
                        + $"Supply what it lacks: {NotEvaluatedLinks.Of(network, hop)?.Reason ?? "its antennas' cross-polar figures"}."
                    ),
            ],
        };

    private PlanDraft DraftOf(BestPlan attained) =>
        new(attained.Value, attained.Bound, attained.Choice is null ? null : AssignmentsOf(attained.Choice));

    private Plan Conclude(Assessment? check)
    {
        var harmIsExpected = request.Objective is PlanObjective.LeastHarm && best.Value > 0;
        if (check is not null && check.CausesHarm != harmIsExpected)
        {
            throw new InvalidOperationException(
                $"The analysis contradicts the search, so the plan was withheld. The worst margin is {check.Worst}."
            );
        }

        return new()
        {
            Outcome = best switch
            {
                { IsOptimal: true } => PlanOutcome.Optimal,
                { Choice: not null } => PlanOutcome.Feasible,
                { Blockers: not null } => PlanOutcome.Infeasible,
                _ => PlanOutcome.Unknown,
            },
            Objective = request.Objective,
            Value = best.Value,
            Bound = best.Bound,
            Clean = check is { CausesHarm: false },
            Assignments = AssignmentsOf(best.Choice),
            Blockers = best.Blockers ?? [],
            NotEvaluated = check?.NotEvaluated ?? [],
            Warnings = warnings,
        };
    }

    private Assessment Assess(StandingNetwork standing, int[] choice) =>
        standing.Assess(
            [.. candidates.Select((candidate, number) => candidate.Options[choice[number]].Link)],
            new() { Threads = Threads, Unscreened = request.Objective is PlanObjective.WidestMargin }
        );

    private Assignment[] AssignmentsOf(int[]? choice) =>
        [
            .. candidates.Select(
                (candidate, number) =>
                    Assignment.Of(candidate.Filed.Link, (choice is null ? candidate.Filed : candidate.Options[choice[number]]).Link)
            ),
        ];

    private int[] StartingChoice()
    {
        var wanted = Start.ToHashSet();
        return Array.ConvertAll(candidates, candidate =>
            Math.Max(0, Array.FindIndex(candidate.Options, hop => wanted.Contains(Assignment.Of(candidate.Filed.Link, hop.Link))))
        );
    }
}
