using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Marten;

namespace Aiem.EventStore.Projections;

/// <summary>What the journal needs of a projection, whatever its document.</summary>
public interface IStreamProjection
{
    /// <summary>Names its documents' table.</summary>
    string Alias { get; }

    void Register(StoreOptions store, IEnumerable<string> ownIndexes);

    /// <summary>The document that a whole stream leaves, if any.</summary>
    object? Replay(string id, IEnumerable<FeedEvent> events);

    /// <summary>Does for events that were appended in bulk what Marten does for all others.</summary>
    Task ApplyAsync(IReadOnlyList<StreamEvent> events, BulkAppend bulk, CancellationToken cancel);
}
