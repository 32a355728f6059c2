using Aiem.Planning.Links;
using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;

namespace Aiem.Planning;

/// <summary>The best plan so far. Its assignments can start a later search.</summary>
public sealed record PlanDraft(double? Value, double? Bound, IReadOnlyList<Assignment>? Assignments);

/// <summary>Chooses the channel, sense and polarization of proposed links.</summary>
public sealed class FrequencyPlanner
{
    private readonly Network network;
    private readonly PlanRequest request;
    private readonly Candidate[] candidates;
    private readonly string[] warnings;
    private volatile Attainment best = new();

    /// <exception cref="PlanningException">The request cannot be planned.</exception>
    public FrequencyPlanner(Network network, PlanRequest request)
    {
        (this.network, this.request) = (network, request);
        (candidates, warnings) = Candidates.Of(network, request);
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
        var admission = new Admission(network, candidates.Select(candidate => candidate.Id));
        try
        {
            var model = new LinkModel(admission, candidates, request, new() { Threads = Threads, Cancellation = limit.Token });
            new Pursuit(model, choice => Assess(admission, choice).Worst?.MarginDb, attained => best = attained, limit.Token).Run(
                request.Objective,
                StartingChoice()
            );
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested)
        {
            // The best so far stands.
        }

        return Conclude(best.Choice is null ? null : Assess(admission, best.Choice));
    }

    private PlanDraft DraftOf(Attainment attained) =>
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

    private Assessment Assess(Admission admission, int[] choice) =>
        admission.Assess(
            [.. candidates.Select((candidate, number) => candidate.Options[choice[number]].Link)],
            new() { Threads = Threads }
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
