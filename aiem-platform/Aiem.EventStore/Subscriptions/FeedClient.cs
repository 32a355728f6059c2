using Aiem.EventStore.Auditing;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Subscriptions;

/// <summary>Reads another service's feeds over HTTP.</summary>
public static class FeedClient
{
    public static FeedFollower Follow(this ServiceClient client, string service, string feed) =>
        new((after, cancel) => client.ReadPageAsync(service, feed, after, PageQuery.MaxItems, cancel));

    /// <summary>Every event that follows a position.</summary>
    public static Task<List<FeedEvent>> ReadFeedAsync(
        this ServiceClient client,
        string service,
        string feed,
        long after,
        CancellationToken cancel
    ) => client.Follow(service, feed).ReadToEndAsync(after, cancel);

    public static Task<Page<FeedEvent>> ReadPageAsync(
        this ServiceClient client,
        string service,
        string feed,
        long after,
        int maxCount,
        CancellationToken cancel
    ) => client.GetAsync<Page<FeedEvent>>(service, $"/feeds/{feed}?after={after}&limit={maxCount}", cancel);

    /// <summary>The last event of each of a service's feeds.</summary>
    public static Task<List<ChainHead>> HeadsAsync(this ServiceClient client, string service, CancellationToken cancel) =>
        client.GetAsync<List<ChainHead>>(service, JournalRoutes.Heads, cancel);
}
