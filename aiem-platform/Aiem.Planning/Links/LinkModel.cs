using Aiem.Planning.Search;
using Aiem.Radio.Analysis;
using Aiem.Radio.WhatIf;

namespace Aiem.Planning.Links;

/// <summary>The links to plan among those that stand, stated as problems for the search.</summary>
internal sealed class LinkModel
{
    private readonly StandingNetwork standing;
    private readonly PlanRequest request;
    private readonly Clashes clashes;
    private readonly int threads;
    private readonly int[][] resources;

    public LinkModel(StandingNetwork standing, Candidate[] candidates, PlanRequest request, UnknownCases unknown, AnalysisOptions options)
    {
        this.standing = standing;
        Candidates = candidates;
        this.request = request;
        threads = options.Threads;
        standing.Sums.Estimate(
            candidates.SelectMany(candidate => candidate.Transmitters).SelectMany(end => Links.Surroundings.VictimsOf(end, standing)),
            options
        );
        Surroundings = new Surroundings[candidates.Length];
        Parallel.For(0, candidates.Length, Threads(options.Cancellation), number =>
            Surroundings[number] = new(
                candidates[number],
                standing,
                request,
                unknown,
                toleratesHarm: request.Objective is PlanObjective.LeastHarm
            )
        );
        clashes = new(candidates, standing.Network.Method, unknown);

        Dictionary<(double, double), int> numbers = [];
        resources = Array.ConvertAll(candidates, candidate =>
            candidate
                .Pairs.Select(pair =>
                    Number(pair is { } known ? (known.LowMHz, known.HighMHz) : (Tunings.LowerMHz(candidate.Filed.Link), 0))
                )
                .ToArray()
        );

        int Number((double, double) pair) => numbers.TryAdd(pair, numbers.Count) ? numbers.Count - 1 : numbers[pair];
    }

    public Candidate[] Candidates { get; }

    /// <summary>By candidate.</summary>
    public Surroundings[] Surroundings { get; }

    /// <summary>No plan has a wider margin.</summary>
    public double WidestConceivableMarginDb =>
        Surroundings.Min(around => around.MarginsDb.Where((_, option) => around.BarredBy[option] is null).DefaultIfEmpty().Max());

    /// <summary>The numbers of the channel pairs that a choice uses.</summary>
    public HashSet<int> ResourcesOf(int[] choice) => [.. choice.Select((option, number) => resources[number][option])];

    public (AssignmentProblem AssignmentProblem, SumReview Review) State(SearchConstraints constraints, CancellationToken stop)
    {
        var review = new SumReview(standing, Candidates, constraints, new() { Threads = 1, Cancellation = stop });
        var problem = new AssignmentProblem([
            .. Candidates.Select(
                (candidate, number) =>
                    candidate
                        .Options.Select((_, option) => new Option(CostOf(number, option, constraints), resources[number][option]))
                        .ToArray()
            ),
        ])
        {
            Review = review.Review,
        };
        clashes.AddTo(problem, constraints, request.HighLow, Threads(stop));
        return (problem, review);
    }

    private int CostOf(int number, int option, SearchConstraints constraints)
    {
        var around = Surroundings[number];
        var isOut =
            around.BarredBy[option] is not null
            || constraints.Resources?.Contains(resources[number][option]) is false
            || (constraints.HarmCost == AssignmentProblem.Forbidden && around.MarginsDb[option] < constraints.MarginDb);
        return isOut
            ? AssignmentProblem.Forbidden
            : (Candidates[number].AssignmentOf(option).Changed ? constraints.ChangeCost : 0)
                + around.HarmfulCases[option] * constraints.HarmCost;
    }

    private ParallelOptions Threads(CancellationToken stop) => new() { MaxDegreeOfParallelism = threads, CancellationToken = stop };
}
