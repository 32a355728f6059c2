using Aiem.EventStore.Projections;

namespace Aiem.PatternCatalog.Patterns;

public sealed class StoredPatternProjection() : StreamProjection<StoredPattern>("pattern", StoredPattern.Events)
{
    protected override StoredPattern? After(StoredPattern? before, string id, FeedEvent happened) =>
        new(id, StoredPattern.VersionIn(happened));
}
