using System.Text.Json;

namespace Aiem.EventStore.MartenTables;

/// <summary>A row of the event table. It may have been tampered with, so nothing is assumed of its JSON.</summary>
/// <param name="Sequence">Marten's number for the row.</param>
/// <param name="Version">Its place in its stream.</param>
/// <param name="IsMasked">Whether a column that AIEM never sets would make Marten skip the row, or read other data for it.</param>
internal sealed record StoredRow(long Sequence, string Stream, long Version, string Type, JsonElement Data, bool IsMasked)
{
    public string Feed => Field("feed").ToString();

    public long Position => Number("position");

    public long TransactionEnd => Number("transactionEnd");

    /// <summary>What an audit calls it.</summary>
    public string Name => Position > 0 ? $"{new FeedPosition(Feed, Position)}" : $"the event with seq_id {Sequence}";

    private long Number(string name) => long.TryParse(Field(name).ToString(), out var number) ? number : 0;

    private JsonElement Field(string name) =>
        Data.ValueKind is JsonValueKind.Object && Data.TryGetProperty(name, out var value) ? value : default;
}
