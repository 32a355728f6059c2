namespace Aiem.EventStore.MartenTables;

/// <summary>
/// The columns that a service's own SQL may use. Marten calls the table of its queries <c>d</c>, and <see cref="AsOfSql"/> calls a stream's
/// last event the same, so that one filter can serve both the present and the past.
/// </summary>
public static class MartenColumns
{
    /// <summary>The id of the document, or of the event's stream.</summary>
    public const string Id = $"d.{UnqualifiedId}";

    /// <summary>The id, compared byte by byte whatever the database's own collation.</summary>
    public const string OrdinalId = $"d.{UnqualifiedOrdinalId}";

    /// <summary>The JSON of the document or the event.</summary>
    public const string Data = $"d.{UnqualifiedData}";

    /// <summary>The stored name of the event. Only a read of the past has it.</summary>
    public const string EventType = "d.type";

    /// <summary><see cref="OrdinalId"/> for an expression that also defines an index, where the table has no alias.</summary>
    public const string UnqualifiedOrdinalId = $"{UnqualifiedId} collate \"C\"";

    /// <summary><see cref="Data"/> for an expression that also defines an index, where the table has no alias.</summary>
    public const string UnqualifiedData = "data";

    private const string UnqualifiedId = "id";
}
