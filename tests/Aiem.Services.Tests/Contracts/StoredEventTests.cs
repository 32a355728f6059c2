using System.Text.Json;
using Aiem.EventStore.Events;

namespace Aiem.Services.Tests.Contracts;

/// <summary>
/// Events are for ever. stored-events.json holds rows as PostgreSQL returned them. It only ever grows: a new event, or a new
/// shape of one, adds a row, and every old row must go on opening as it is.
/// </summary>
public class StoredEventTests
{
    private static readonly Dictionary<string, Type> TypesByName = AllServices
        .List.SelectMany(service => service.OwnFeeds)
        .SelectMany(feed => feed.Events)
        .ToDictionary(EventNames.Of);

    private static readonly StoredRow[] Rows = JsonSerializer.Deserialize<StoredRow[]>(
        File.ReadAllText(Repository.PathOf("tests/Aiem.Services.Tests/Contracts/stored-events.json")),
        AiemJson.Options
    )!;

    [Fact]
    public void Every_kind_of_event_has_a_stored_row() =>
        Assert.Equal(TypesByName.Keys.Order(), Rows.Select(row => row.Type).Distinct().Order());

    [Fact]
    public void Every_stored_row_opens_whole_and_keeps_its_hash() => Assert.All(Rows, row =>
        {
            var opened = (FeedEvent)row.Data.Deserialize(TypesByName[row.Type], AiemJson.Options)!;

            Assert.Equal(opened.Hash, EventHash.Of(row.PreviousHash, opened));
        });

    private sealed record StoredRow(string Type, string PreviousHash, JsonElement Data);
}
