using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Events.Aggregation;

namespace Aiem.EventStore.Projections;

/// <summary>Keeps one document for each stream, in the transaction that appends to it.</summary>
public abstract class StreamProjection<TDocument> : SingleStreamProjection<TDocument, string>, IStreamProjection
    where TDocument : class, IStreamDocument
{
    private readonly Type[] eventTypes;

    /// <param name="alias">Names the documents' table, whatever their class is called.</param>
    protected StreamProjection(string alias, params Type[] eventTypes)
    {
        Alias = alias;
        this.eventTypes = eventTypes;
        foreach (var eventType in eventTypes)
        {
            IncludeType(eventType);
        }
    }

    public string Alias { get; }

    public object? Replay(string id, IEnumerable<FeedEvent> events) =>
        Fold(document: null, id, events.Where(happened => eventTypes.Contains(happened.GetType())));

    public sealed override TDocument? Evolve(TDocument? snapshot, string id, IEvent e) =>
        eventTypes.Contains(e.EventType) ? After(snapshot, id, (FeedEvent)e.Data) : snapshot;

    public void Register(StoreOptions store, IEnumerable<string> ownIndexes)
    {
        var table = store.Schema.For<TDocument>().DocumentAlias(Alias);
        foreach (var index in ownIndexes)
        {
            table.IgnoreIndex(index);
        }

        store.Projections.Add(this, ProjectionLifecycle.Inline);
    }

    public async Task ApplyAsync(IReadOnlyList<StreamEvent> events, BulkAppend bulk, CancellationToken cancel)
    {
        var streams = events.Where(item => eventTypes.Contains(item.Event.GetType())).ToLookup(item => item.Stream, item => item.Event);
        if (streams.Count == 0)
        {
            return;
        }

        var stored = await bulk.Session.LoadManyAsync<TDocument>(cancel, streams.Select(stream => stream.Key));
        var before = stored.ToDictionary(document => document.Id);
        var after = streams.Select(stream => (stream.Key, Fold(before.GetValueOrDefault(stream.Key), stream.Key, stream))).ToList();
        await bulk.StoreAsync(Alias, after, cancel);
    }

    /// <returns>Null to remove the document.</returns>
    protected abstract TDocument? After(TDocument? before, string id, FeedEvent happened);

    private TDocument? Fold(TDocument? document, string id, IEnumerable<FeedEvent> events)
    {
        foreach (var happened in events)
        {
            document = After(document, id, happened);
        }

        return document;
    }
}
