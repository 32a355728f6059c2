namespace Aiem.InterferenceEngine.Alerts;

/// <summary>The number of links that cannot be judged changed. Without it, an empty list of past alerts would pass for "no interference".</summary>
[StoredAs("NotEvaluatedCounted")]
public sealed record NotEvaluatedCounted : FeedEvent
{
    public required int Count { get; init; }
}

public sealed record NotEvaluatedCount(string Id, int Count) : IStreamDocument
{
    // A victim's name always has a slash, so this stream is nobody else's.
    public const string Stream = "not-evaluated";
}

public sealed class NotEvaluatedCountProjection() : StreamProjection<NotEvaluatedCount>("not_evaluated", typeof(NotEvaluatedCounted))
{
    protected override NotEvaluatedCount? After(NotEvaluatedCount? before, string id, FeedEvent happened) =>
        new(id, ((NotEvaluatedCounted)happened).Count);
}
