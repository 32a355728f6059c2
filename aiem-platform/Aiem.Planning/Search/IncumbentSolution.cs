namespace Aiem.Planning.Search;

/// <summary>The best solution and the best bound so far, which the searches share. It ends them once the two meet.</summary>
internal sealed class IncumbentSolution(AssignmentProblem problem, Goal goal, Action<SearchResult>? improved, CancellationToken stop)
    : IDisposable
{
    private readonly CancellationTokenSource finished = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly Lock gate = new();
    private volatile SearchResult best = new(null, long.MaxValue, 0);

    public SearchResult Best => best;

    public Goal Goal => goal;

    public CancellationToken Finished => finished.Token;

    /// <summary>Takes a choice if it is better, even with the lazy constraints that it breaks. Those are added to the problem.</summary>
    /// <returns>Whether it was taken.</returns>
    public bool Offer(ReadOnlySpan<int> offered)
    {
        int[] choice = [.. offered];
        lock (gate)
        {
            if (ValueOf(choice) is not { } valueByKnownSums || valueByKnownSums >= best.Value)
            {
                return false;
            }

            problem.AddSums(problem.FindViolatedSums?.Invoke(choice) ?? []);
            if (ValueOf(choice) is not { } value || value >= best.Value)
            {
                return false;
            }

            Update(best with { Choice = choice, Value = value });
            return true;
        }
    }

    public void RaiseBound(long bound)
    {
        lock (gate)
        {
            if (Math.Min(bound, best.Value) > best.Bound)
            {
                Update(best with { Bound = Math.Min(bound, best.Value) });
            }
        }
    }

    public void Finish() => finished.Cancel();

    public void Dispose() => finished.Dispose();

    private long? ValueOf(int[] choice)
    {
        if (problem.CostOf(choice) is not { } cost)
        {
            return null;
        }

        if (goal is Goal.LeastCost)
        {
            return cost;
        }

        return choice.Select((option, variable) => problem.Options[variable][option].Resource).Distinct().Count();
    }

    private void Update(SearchResult result)
    {
        best = result;
        improved?.Invoke(result);
        if (result.Value <= result.Bound)
        {
            Finish();
        }
    }
}
