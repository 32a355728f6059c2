using Aiem.Planning.Candidates;
using Aiem.Planning.Constraints;
using Aiem.Planning.Objectives;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning;

/// <summary>Chooses the channel, sense and polarization of proposed links.</summary>
public sealed class FrequencyPlanner
{
    private const int MaxTerrainWarnings = 10;

    // So much of the time limit is kept for checking the plan.
    private const double CheckTimeShare = 0.05;
    private const double MaxCheckSeconds = 2;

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
        var checkSeconds = Math.Min(MaxCheckSeconds, CheckTimeShare * request.TimeLimitSeconds);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, request.TimeLimitSeconds - checkSeconds)));

        var standing = new StandingNetwork(network, candidates.Select(candidate => candidate.Id));
        var unknown = new UnknownCases(network.Method, areAllowed: false);
        Optimize(standing, unknown, improved => best = improved, timeout.Token);
        if (unknown.TerrainGapReasons.Count > 0)
        {
            best = WithoutProofsOnMissingTerrain(best);
        }
        else if (unknown.AffectedLinks.Count > 0)
        {
            best = WithProofsOfRelaxation(best, standing, timeout.Token);
        }

        var check = best.Choice is null ? null : Assess(standing, best.Choice);
        var plan = Conclude(check);
        if (plan.Outcome is PlanOutcome.Feasible or PlanOutcome.Unknown)
        {
            return plan with { Warnings = [.. plan.Warnings, .. WarningsAbout(unknown)] };
        }

        return plan;
    }

    private void Optimize(StandingNetwork standing, UnknownCases unknown, Action<BestPlan> onImproved, CancellationToken stop)
    {
        try
        {
            var model = new LinkModel(standing, candidates, request, unknown, new() { Threads = Threads, Cancellation = stop });
            var optimizer = new ObjectiveOptimizer(model, choice => Assess(standing, choice).Worst?.MarginDb, onImproved, stop);
            optimizer.Run(request.Objective, StartingChoice());
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The best so far stands.
        }
    }

    /// <summary>Nothing can do better than no change and no harm. Any other proof would rest on cases that are not known.</summary>
    private BestPlan WithoutProofsOnMissingTerrain(BestPlan found)
    {
        var isZeroIdeal = request.Objective is PlanObjective.FewestChanges or PlanObjective.LeastHarm;
        if (isZeroIdeal && found.IsOptimal && found.Value == 0)
        {
            return found;
        }

        return found with
        {
            Bound = null,
            IsOptimal = false,
            Blockers = null,
        };
    }

    /// <summary>Searches again with the unknown cases allowed. Only what that relaxed search proves holds whatever those cases are.</summary>
    private BestPlan WithProofsOfRelaxation(BestPlan found, StandingNetwork standing, CancellationToken stop)
    {
        var relaxed = new BestPlan();
        Optimize(standing, new UnknownCases(network.Method, areAllowed: true), improved => relaxed = improved, stop);
        return found with
        {
            Bound = relaxed.Bound,
            IsOptimal = found.IsOptimal && relaxed.IsOptimal && relaxed.Value == found.Value,
            Blockers = found.Choice is null ? relaxed.Blockers : null,
        };
    }

    /// <summary>Names the missing terrain, and the links whose missing figures ruled tunings out.</summary>
    private IEnumerable<string> WarningsAbout(UnknownCases unknown)
    {
        var reasons = unknown.TerrainGapReasons.Order(StringComparer.Ordinal).Take(MaxTerrainWarnings);
        foreach (var reason in reasons)
        {
            yield return $"Nothing is proved, and some tunings may have been ruled out, only because {reason}.";
        }

        var linkIds = unknown.AffectedLinks.ToHashSet();
        var incompleteHops = network.IncompleteHops.Where(hop => linkIds.Contains(hop.Link.Id));
        foreach (var hop in incompleteHops)
        {
            var missing = NotEvaluatedLinks.Of(network, hop)?.Reason ?? "its antennas' cross-polar figures";
            yield return $"Some tunings were ruled out only because their cases with link {hop.Link.Id} cannot be computed. "
                + $"Supply what it lacks: {missing}.";
        }
    }

    private PlanDraft DraftOf(BestPlan found) => new(found.Value, found.Bound, found.Choice is null ? null : AssignmentsOf(found.Choice));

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
            Outcome = best.Outcome,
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

    private Assessment Assess(StandingNetwork standing, int[] choice)
    {
        Link[] links = [.. candidates.Select((candidate, number) => candidate.Options[choice[number]].Link)];
        return standing.Assess(links, new() { Threads = Threads, Unscreened = request.Objective is PlanObjective.WidestMargin });
    }

    /// <summary>With no choice, every link stays as it was filed.</summary>
    private Assignment[] AssignmentsOf(int[]? choice)
    {
        if (choice is null)
        {
            return Array.ConvertAll(candidates, candidate => Assignment.Of(candidate.Filed.Link, candidate.Filed.Link));
        }

        return [.. candidates.Select((candidate, number) => candidate.AssignmentOf(choice[number]))];
    }

    private int[] StartingChoice()
    {
        var wanted = Start.ToHashSet();
        return Array.ConvertAll(candidates, StartingOption);

        int StartingOption(Candidate candidate) =>
            Enumerable.Range(0, candidate.Options.Length).FirstOrDefault(option => wanted.Contains(candidate.AssignmentOf(option)), 0);
    }
}
