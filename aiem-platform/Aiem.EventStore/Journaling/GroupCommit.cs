namespace Aiem.EventStore.Journaling;

/// <summary>Lets the writes that wait for their turn share one commit, and so one wait for the disk.</summary>
/// <remarks>
/// <para>
/// <b>Why they may share.</b> A write appends one event at most, so none is written in bulk. What it appends or stores then stays
/// in the session until the commit, so each one reads the store as it was
/// before the group. A write names all that it reads or changes, its concerns, and the writes of a group have none in common. So none reads
/// what another changes, and each decides just as it would if those before it had committed first. All they have in common is the heads of the
/// feeds, which the journal hands from one to the next.
/// </para>
/// <para>
/// <b>A decision that throws</b> ends the transaction, and nothing is stored. (A refusal of a request is an answer, and throws nothing here.)
/// That write fails with its exception, and the others are decided
/// again in a new transaction. They lose nothing, since none depended on it and no caller is answered before the commit. A failure anywhere else,
/// such as in the commit itself, is no one write's fault, so all fail with it. They are not tried again, because a commit whose answer was lost
/// may have succeeded.
/// </para>
/// <para>
/// <b>Why the retries end.</b> Each attempt settles either the whole group or one write of it, and none joins later. So a group of n writes
/// takes n attempts at most.
/// </para>
/// <para>
/// <b>Why order is kept.</b> A group is a run from the front of the queue: it stops at the first write that shares a concern, and never skips it.
/// Its writes are decided in that order, and the next group is taken only once this one is settled. A write that shares no commit does not pass
/// through this queue, and may come between two groups.
/// </para>
/// <para>
/// <b>Why no write is stranded.</b> The front write overlaps with nothing in an empty group, so only an empty queue gives an empty group.
/// The drain sees that, and clears <c>isDraining</c>, under the lock under which a write joins the queue and reads that flag. So either the
/// running drain finds the write, or the write starts a new drain. No failure stops a drain, since a commit's exception is passed on, not thrown.
/// </para>
/// </remarks>
/// <param name="commit">Decides the writes in order and stores them all, or none. It reports any failure through its task.</param>
internal sealed class GroupCommit(Func<IEnumerable<JournalWrite>, Task> commit)
{
    private const int MaxGroupSize = 50;

    private readonly Lock gate = new();
    private readonly Queue<PendingWrite> queue = [];
    private bool isDraining;

    /// <param name="concerns">Names all that the write reads or changes.</param>
    public Task RunAsync(JournalWrite write, string[] concerns)
    {
        var pending = new PendingWrite(write, concerns);
        lock (gate)
        {
            queue.Enqueue(pending);
            if (!isDraining)
            {
                isDraining = true;
                _ = Task.Run(DrainAsync);
            }
        }

        return pending.Outcome.Task;
    }

    private async Task DrainAsync()
    {
        var group = TakeGroup();
        while (group.Count > 0)
        {
            await SettleAsync(group);
            group = TakeGroup();
        }
    }

    /// <summary>An empty group ends the drain.</summary>
    private List<PendingWrite> TakeGroup()
    {
        lock (gate)
        {
            var group = new List<PendingWrite>();
            var concerns = new HashSet<string>();
            while (group.Count < MaxGroupSize && queue.TryPeek(out var next) && !concerns.Overlaps(next.Concerns))
            {
                concerns.UnionWith(next.Concerns);
                group.Add(queue.Dequeue());
            }

            isDraining = group.Count > 0;
            return group;
        }
    }

    /// <summary>Gives every write of the group its outcome.</summary>
    private async Task SettleAsync(List<PendingWrite> group)
    {
        while (group.Count > 0)
        {
            var attempt = commit(group.Select(pending => pending.Write with { Decide = pending.DecideAsync }));
            await attempt.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            var failed = group.Find(pending => pending.DecisionThrew);
            if (failed is null)
            {
                foreach (var pending in group)
                {
                    pending.Outcome.SetFromTask(attempt);
                }

                return;
            }

            failed.Outcome.SetFromTask(attempt);
            group.Remove(failed);
        }
    }

    private sealed class PendingWrite(JournalWrite write, string[] concerns)
    {
        public JournalWrite Write => write;

        public string[] Concerns => concerns;

        public TaskCompletionSource Outcome { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool DecisionThrew { get; private set; }

        public async Task DecideAsync(JournalTransaction transaction)
        {
            try
            {
                await write.Decide(transaction);
            }
            catch
            {
                DecisionThrew = true;
                throw;
            }
        }
    }
}
