using System.Text.Json;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.Input.Text;

namespace Aiem.EventStore.Auditing;

/// <summary>Checks what no hash covers: that each event is in its place in its stream, and that each document follows from its stream.</summary>
internal sealed class StreamCheck(StoreDefinition definition, Action<AuditFault> report)
{
    private readonly Dictionary<string, Type> typesByName = definition.Feeds.SelectMany(feed => feed.Events).ToDictionary(EventNames.Of);
    private readonly IReadOnlyList<IStreamProjection> projections = definition.CreateProjections();

    public async Task RunAsync(StoredRows rows, CancellationToken cancel)
    {
        string[] aliases = [.. projections.Select(projection => projection.Alias)];
        List<StoredRow> stream = [];
        JsonElement?[] streamDocuments = [];
        await foreach (var (row, documents) in rows.ByStreamAsync(aliases, cancel))
        {
            if (stream.Count > 0 && stream[0].Stream != row.Stream)
            {
                CheckStream(stream, streamDocuments);
                stream.Clear();
            }

            if (stream.Count == 0)
            {
                streamDocuments = documents;
            }

            stream.Add(row);
        }

        if (stream.Count > 0)
        {
            CheckStream(stream, streamDocuments);
        }

        foreach (var alias in aliases)
        {
            await foreach (var id in rows.DocumentsWithoutEventsAsync(alias, cancel))
            {
                Fault($"{alias} {id}", "it is stored, but has no events");
            }
        }
    }

    private static bool IsEarlier(FeedEvent happened, FeedEvent other) =>
        happened.At < other.At || (happened.Feed == other.Feed && happened.Position < other.Position);

    private static bool FollowsFromEvents(JsonElement? stored, IStreamProjection projection, string id, List<FeedEvent> events)
    {
        object? replayed;
        try
        {
            replayed = projection.Replay(id, events);
        }
        catch (InvalidDataException)
        {
            return false;
        }

        if (replayed is null)
        {
            return stored is null;
        }

        return stored is not null && JsonElement.DeepEquals(stored.Value, JsonSerializer.SerializeToElement(replayed, AiemJson.Options));
    }

    /// <param name="documents">The stream's document of each projection, or null where there is none.</param>
    private void CheckStream(List<StoredRow> stream, JsonElement?[] documents)
    {
        if (ReadEvents(stream) is not { } events)
        {
            return;
        }

        var id = stream[0].Stream;
        foreach (var (projection, stored) in projections.Zip(documents))
        {
            if (!FollowsFromEvents(stored, projection, id, events))
            {
                var state = stored is null ? "missing" : "not as this event left it";
                Fault(stream[^1].Name, $"the {projection.Alias} {PlainText.Quote(id)} is {state}");
            }
        }
    }

    /// <summary>Null if the stream has a fault, which it reports.</summary>
    private List<FeedEvent>? ReadEvents(List<StoredRow> stream)
    {
        List<FeedEvent> events = [];
        foreach (var row in stream)
        {
            var type = typesByName.GetValueOrDefault(row.Type);
            if (type is null || !definition.Feeds.Any(feed => feed.Name == row.Feed && feed.Events.Contains(type)))
            {
                Fault(row.Name, $"it belongs to no feed of the {definition.Name}");
                return null;
            }

            var happened = (FeedEvent)row.Data.Deserialize(type, AiemJson.Options)!;
            var goesBack = events.Count > 0 && IsEarlier(happened, events[^1]);
            if (row.Version != events.Count + 1 || !definition.MayBeInStream(happened, row.Stream) || goesBack)
            {
                Fault(row.Name, $"it is out of place in the stream {PlainText.Quote(row.Stream)}: rows were moved or reordered");
                return null;
            }

            events.Add(happened);
        }

        return events;
    }

    private void Fault(string subject, string problem) => report(new() { Subject = subject, Problem = problem });
}
