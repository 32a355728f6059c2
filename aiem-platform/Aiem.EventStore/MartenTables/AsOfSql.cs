namespace Aiem.EventStore.MartenTables;

/// <summary>The statements that read the past. Each has a <c>?</c> for a parameter, and comes with the values in their order.</summary>
internal sealed class AsOfSql(string schema)
{
    /// <summary>Chooses the streams whose id follows a given one.</summary>
    public const string StreamsAfter = "id collate \"C\" > ?";

    /// <summary>Chooses the streams whose id is in a given array.</summary>
    public const string StreamsAmong = "id = any(?)";

    /// <summary>Joined to a stream, it gives that stream's last event of some types, up to a time.</summary>
    private readonly string lastEvent = $"""
        lateral (
            select e.stream_id as id, e.type, e.data from {schema}.mt_events as e
            where e.stream_id = stream.id and e.type = any(?) and (e.data ->> 'at')::timestamptz <= ?
            order by e.version desc limit 1
        ) as d
        """;

    /// <summary>The id of each chosen stream, with the type and the JSON of its last event by then, in order of id.</summary>
    /// <param name="whichStreams"><see cref="StreamsAfter"/> or <see cref="StreamsAmong"/>.</param>
    /// <param name="streamsValue">The value of that condition's parameter.</param>
    public (string Sql, object[] Values) LastEvents(
        string whichStreams,
        object streamsValue,
        string[] typeNames,
        DateTimeOffset time,
        SqlFilter filter,
        int maxCount
    )
    {
        // The streams are sorted first, so that their events are looked up only until the page is full.
        var sql = $"""
            select d.id, d.type, d.data::text
            from (select id from {schema}.mt_streams where {whichStreams} order by id collate "C" offset 0) as stream
            cross join {lastEvent}
            where true{filter.Sql}
            order by stream.id collate "C" limit ?
            """;
        return (sql, [streamsValue, typeNames, time, .. filter.Values, maxCount]);
    }

    /// <summary>A <c>from</c> clause with a row for each stream: its present document.</summary>
    public (string Sql, object[] Values) FromDocuments(string alias) => ($"{schema}.mt_doc_{alias} as d", []);

    /// <summary>A <c>from</c> clause with a row for each stream: its last event by then.</summary>
    public (string Sql, object[] Values) FromLastEvents(string[] typeNames, DateTimeOffset time) =>
        ($"{schema}.mt_streams as stream cross join {lastEvent}", [typeNames, time]);
}
