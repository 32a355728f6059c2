using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Marten;

namespace Aiem.EventStore.Journaling;

/// <summary>What the event store knows of the service that it belongs to. <c>EventSourcedService</c> describes each part.</summary>
public sealed class StoreDefinition
{
    /// <summary>The service's name.</summary>
    public required string Name { get; init; }

    public required IReadOnlyList<FeedDefinition> Feeds { get; init; }

    public required Func<IReadOnlyList<IStreamProjection>> CreateProjections { get; init; }

    public required IReadOnlyList<DocumentIndex> Indexes { get; init; }

    public required Func<FeedEvent, string?> StreamOf { get; init; }

    public required Action<StoreOptions> ConfigureDocuments { get; init; }

    public required Action<JournalTransaction, ArchiveManifest> OnRestoring { get; init; }

    /// <summary>The name of the service's schema, of its lock, and of the channel on which it announces commits.</summary>
    internal string Schema => $"aiem_{Name}";

    /// <summary>False if the event's own content names another stream.</summary>
    internal bool MayBeInStream(FeedEvent happened, string stream)
    {
        var named = StreamOf(happened);
        return named is null || named == stream;
    }
}
