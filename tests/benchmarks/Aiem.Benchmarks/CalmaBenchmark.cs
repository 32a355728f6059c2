using System.Diagnostics;
using Aiem.Planning.Search;

namespace Aiem.Benchmarks;

internal static class CalmaBenchmark
{
    /// <returns>The exit code: 1 if no solution was found.</returns>
    public static int Run(string folder, double timeLimitSeconds, string? output)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(timeLimitSeconds));
        var (clock, instance) = (Stopwatch.StartNew(), new CalmaInstance(folder));
        var (foundAfter, bestValue) = (TimeSpan.Zero, long.MaxValue);
        var result =
            instance.Objective is CalmaObjective.SmallestLargestFrequency
                ? LowerTheCeiling(instance, () => foundAfter = clock.Elapsed, limit.Token)
                : Solve(
                    instance.ToProblem(),
                    instance.Objective is CalmaObjective.FewestFrequencies ? Goal.FewestResources : Goal.LeastCost,
                    better => (foundAfter, bestValue) = better.Value < bestValue ? (clock.Elapsed, better.Value) : (foundAfter, bestValue),
                    limit.Token
                );

        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));
        if (result.Choice is null)
        {
            Console.WriteLine($"{name}: no solution was found.");
            return 1;
        }

        var frequencies = instance.FrequenciesOf(result.Choice);
        var value = instance.ValueOf(frequencies) ?? throw new InvalidOperationException("The solution breaks a hard rule.");
        Console.WriteLine(
            $"{name}: {instance.Objective} {value}, found after {foundAfter.TotalSeconds:F1} s{(result.IsOptimal ? " and proved optimal" : "")}."
        );
        if (output is not null)
        {
            File.WriteAllLines(output, frequencies.OrderBy(pair => pair.Key).Select(pair => $"{pair.Key} {pair.Value}"));
        }

        return 0;
    }

    private static SearchResult Solve(AssignmentProblem problem, Goal goal, Action<SearchResult>? improved, CancellationToken stop) =>
        Solver.Solve(problem, goal, new int[problem.Count], improved, stop);

    /// <summary>Halves the range of ceilings under which a solution may fit, as the planner does for the widest margin.</summary>
    private static SearchResult LowerTheCeiling(CalmaInstance instance, Action found, CancellationToken stop)
    {
        var ceilings = instance.Frequencies;
        var (low, high, best) = (0, ceilings.Length, new SearchResult(null, long.MaxValue, 0));
        while (low < high && !stop.IsCancellationRequested)
        {
            var middle = best.Choice is null ? high - 1 : (low + high) / 2;
            var result = Solve(instance.ToProblem(ceilings[middle]), Goal.LeastCost, improved: null, stop);
            if (result.Choice is not null)
            {
                high = Array.IndexOf(ceilings, instance.FrequenciesOf(result.Choice).Values.Max());
                best = new(result.Choice, high, 0);
                found();
            }

            low = result.IsInfeasible ? middle + 1 : low;
        }

        return best with
        {
            Bound = low,
        };
    }
}
