using Aiem.EventStore.Events;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>
/// The number of links that cannot be judged changed. Without it, an empty list of past alerts would pass for "no interference".
/// </summary>
[StoredAs("NotEvaluatedCounted")]
public sealed record NotEvaluatedCounted : FeedEvent
{
    public required int Count { get; init; }
}
