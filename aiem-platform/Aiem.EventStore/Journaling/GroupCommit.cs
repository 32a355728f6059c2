namespace Aiem.EventStore.Journaling;

/// <summary>
/// Lets the writes that wait for their turn share one commit, and so one wait for the disk. They do not see each other, so only those that
/// concern different things go together.
/// </summary>
internal sealed class GroupCommit(Func<IEnumerable<JournalWrite>, Task> commit)
{
    private const int MaxTogether = 50;

    private readonly Lock gate = new();
    private readonly Queue<Waiting> queue = [];
    private bool isDraining;

    /// <param name="concerns">Names all that the write reads or changes.</param>
    public Task RunAsync(JournalWrite write, string[] concerns)
    {
        var waiting = new Waiting(write, concerns);
        lock (gate)
        {
            queue.Enqueue(waiting);
            if (!isDraining)
            {
                isDraining = true;
                _ = Task.Run(DrainAsync);
            }
        }

        return waiting.Outcome.Task;
    }

    private async Task DrainAsync()
    {
        while (TakeGroup() is { Count: > 0 } group)
        {
            while (group.Count > 0)
            {
                await SettleAsync(group);
            }
        }
    }

    private List<Waiting> TakeGroup()
    {
        lock (gate)
        {
            var group = new List<Waiting>();
            var concerned = new HashSet<string>();
            while (group.Count < MaxTogether && queue.TryPeek(out var next) && !concerned.Overlaps(next.Concerns))
            {
                concerned.UnionWith(next.Concerns);
                group.Add(queue.Dequeue());
            }

            isDraining = group.Count > 0;
            return group;
        }
    }

    /// <summary>A decision that throws fails alone, and the others stay in the group for another try. A commit that fails, fails them all.</summary>
    private async Task SettleAsync(List<Waiting> group)
    {
        Waiting? deciding = null;
        var committing = commit(
            group.Select(waiting =>
                waiting.Write with
                {
                    Decide = async transaction =>
                    {
                        deciding = waiting;
                        await waiting.Write.Decide(transaction);
                        deciding = null;
                    },
                }
            )
        );
        await committing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var settled in deciding is null ? group.ToArray() : [deciding])
        {
            settled.Outcome.SetFromTask(committing);
            group.Remove(settled);
        }
    }

    private sealed record Waiting(JournalWrite Write, string[] Concerns)
    {
        public TaskCompletionSource Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
