using Aiem.EventStore.Projections;

namespace Aiem.InterferenceEngine.Alerts;

public sealed class NotEvaluatedCountProjection() : StreamProjection<NotEvaluatedCount>("not_evaluated", typeof(NotEvaluatedCounted))
{
    protected override NotEvaluatedCount? After(NotEvaluatedCount? before, string id, FeedEvent happened) =>
        new(id, ((NotEvaluatedCounted)happened).Count);
}
