namespace Aiem.EventStore.Events;

/// <summary>A position that only rises, and that can be waited for.</summary>
public sealed class Watermark
{
    private readonly Lock gate = new();
    private TaskCompletionSource risen = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long position;

    public long Position => Volatile.Read(ref position);

    public void RaiseTo(long reached)
    {
        lock (gate)
        {
            if (reached > position)
            {
                Volatile.Write(ref position, reached);
                risen.SetResult();
                risen = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }

    public async Task WaitForAsync(long wanted, CancellationToken cancel)
    {
        while (NextRise(wanted) is { } rise)
        {
            await rise.WaitAsync(cancel);
        }
    }

    /// <returns>False if the time ran out first.</returns>
    public async Task<bool> WaitForAsync(long wanted, TimeSpan timeout, CancellationToken cancel)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(timeout);
        await WaitForAsync(wanted, limit.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancel.ThrowIfCancellationRequested();
        return Position >= wanted;
    }

    private Task? NextRise(long wanted)
    {
        lock (gate)
        {
            return position >= wanted ? null : risen.Task;
        }
    }
}
