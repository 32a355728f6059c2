using Aiem.EventStore.Subscriptions;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>A feed as a partition reads it. Events beyond the position that the engine has named are kept for a later request.</summary>
public sealed class BufferedFeed(FeedFollower follower)
{
    private List<FeedEvent> buffered = [];

    public FeedFollower Follower => follower;

    /// <summary>Takes what the bus has brought, and asks the producer only if that is not enough.</summary>
    public async Task ReadUpToAsync(long position, CancellationToken cancel)
    {
        if (follower.Position < position)
        {
            buffered.AddRange(await follower.TakeAsync(askProducer: false, cancel));
        }

        if (follower.Position < position)
        {
            buffered.AddRange(await follower.TakeAsync(askProducer: true, cancel));
        }

        if (follower.Position < position)
        {
            throw RefusalException.Unavailable(
                "The partition's feeds end before the engine's. Do both have the same registry and catalog?"
            );
        }
    }

    public List<FeedEvent> TakeUpTo(long position)
    {
        var due = buffered.FindAll(happened => happened.Position <= position);
        buffered = buffered.FindAll(happened => happened.Position > position);
        return due;
    }

    public void Rewind()
    {
        follower.Rewind();
        buffered = [];
    }
}
