using Aiem.Planning.Candidates;
using Aiem.Planning.Search;
using Aiem.Radio.Analysis;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Constraints;

/// <summary>Turns the links to plan, among the standing ones, into assignment problems for the search.</summary>
internal sealed class LinkModel
{
    private readonly StandingNetwork standing;
    private readonly PlanRequest request;
    private readonly PairwiseConflicts pairwiseConflicts;
    private readonly int threads;
    private readonly int[][] resources;

    public LinkModel(StandingNetwork standing, Candidate[] candidates, PlanRequest request, UnknownCases unknown, AnalysisOptions options)
    {
        this.standing = standing;
        Candidates = candidates;
        this.request = request;
        threads = options.Threads;
        var transmitters = candidates.SelectMany(candidate => candidate.Transmitters);
        standing.Sums.Estimate(transmitters.SelectMany(end => StandingLinkConflicts.VictimsOf(end, standing)), options);

        var toleratesHarm = request.Objective is PlanObjective.LeastHarm;
        StandingConflicts = new StandingLinkConflicts[candidates.Length];
        Parallel.For(0, candidates.Length, Threads(options.Cancellation), number =>
            StandingConflicts[number] = new(candidates[number], standing, request, unknown, toleratesHarm)
        );
        pairwiseConflicts = new(candidates, standing.Network.Method, unknown);

        var channelPairs = new Numbering<(double LowMHz, double HighMHz)>();
        resources = Array.ConvertAll(candidates, candidate => Array.ConvertAll(candidate.Pairs, pair => ResourceOf(candidate, pair)));

        // A one-way link outside the bands has no pair, so its one frequency stands for one.
        int ResourceOf(Candidate candidate, ChannelPair? pair) =>
            channelPairs.NumberOf(pair is { } known ? (known.LowMHz, known.HighMHz) : (TuningOptions.LowerMHz(candidate.Filed.Link), 0));
    }

    public Candidate[] Candidates { get; }

    /// <summary>By candidate.</summary>
    public StandingLinkConflicts[] StandingConflicts { get; }

    /// <summary>No plan has a wider margin.</summary>
    public double MarginUpperBoundDb => StandingConflicts.Min(conflicts => conflicts.BestMarginDb);

    /// <summary>The numbers of the channel pairs that a choice uses.</summary>
    public HashSet<int> ResourcesOf(int[] choice) => [.. choice.Select((option, number) => resources[number][option])];

    public (AssignmentProblem Problem, AggregateConstraints Aggregates) BuildProblem(SearchConstraints constraints, CancellationToken stop)
    {
        var aggregates = new AggregateConstraints(standing, Candidates, constraints, new() { Threads = 1, Cancellation = stop });
        Option[][] options = [.. Enumerable.Range(0, Candidates.Length).Select(number => OptionsOf(number, constraints))];
        var problem = new AssignmentProblem(options) { FindViolatedSums = aggregates.FindViolated };
        pairwiseConflicts.AddTo(problem, constraints, request.HighLow, Threads(stop));
        return (problem, aggregates);
    }

    private Option[] OptionsOf(int number, SearchConstraints constraints) =>
        [.. resources[number].Select((resource, option) => new Option(CostOf(number, option, constraints), resource))];

    private int CostOf(int number, int option, SearchConstraints constraints)
    {
        var conflicts = StandingConflicts[number];
        var isBarred = conflicts.BarredBy[option] is not null;
        var isOnClosedChannel = constraints.Resources is { } open && !open.Contains(resources[number][option]);
        var lacksMargin = constraints.HarmCost == AssignmentProblem.Forbidden && conflicts.MarginsDb[option] < constraints.MarginDb;
        if (isBarred || isOnClosedChannel || lacksMargin)
        {
            return AssignmentProblem.Forbidden;
        }

        var changeCost = Candidates[number].AssignmentOf(option).Changed ? constraints.ChangeCost : 0;
        return changeCost + conflicts.HarmfulCases[option] * constraints.HarmCost;
    }

    private ParallelOptions Threads(CancellationToken stop) => new() { MaxDegreeOfParallelism = threads, CancellationToken = stop };
}
