using Aiem.EventStore.Projections;

namespace Aiem.LinkRegistry.Importing;

public sealed class UnusablePathsProjection() : StreamProjection<UnusablePaths>("unusable_paths", typeof(UnusablePathsChanged))
{
    protected override UnusablePaths? After(UnusablePaths? before, string id, FeedEvent happened) =>
        new(id, ((UnusablePathsChanged)happened).Paths);
}
