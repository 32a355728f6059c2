using System.ComponentModel;
using System.Text.Json;
using Aiem.EventStore.MartenTables;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>Every open alert in brief, as a map needs them.</summary>
public static class ReadMapAlerts
{
    private const string ColumnsSql =
        "subject ->> 'victim', (subject -> 'worstMarginDb')::float8, subject -> 'acknowledgement' is not null, subject -> 'culprits'";

    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").Needs(Access.WatchAlerts);
        routes
            .MapGet("/map/alerts", ReadAllAsync)
            .Named("getMapAlerts", "Every open alert in one compact answer, the worst first and the acknowledged ones last.")
            .WithTags("map")
            .TakesAsOf();
    }

    private static async Task<MapAlerts> ReadAllAsync(
        [Description("Only so many of the first.")] int? limit,
        HttpContext http,
        AsOfReader asOfReader
    )
    {
        // A limit must lie in the same range as that of a page.
        var page = new PageQuery { Limit = limit };
        var limitSql = limit is null ? "all" : $"{page.Size()}";
        List<string> victims = [];
        List<double> marginsDb = [];
        List<bool> acknowledged = [];
        List<string[]> culprits = [];
        await asOfReader.ScanAsync(
            OpenAlert.Alias,
            OpenAlert.Events,
            AsOf.Of(http),
            $"{MartenColumns.Data} -> 'alert'",
            ColumnsSql,
            $"order by 3, 2 limit {limitSql}",
            row =>
            {
                victims.Add(row.GetString(0));
                marginsDb.Add(row.GetDouble(1));
                acknowledged.Add(row.GetBoolean(2));
                culprits.Add(JsonSerializer.Deserialize<string[]>(row.GetFieldValue<byte[]>(3))!);
            },
            http.RequestAborted
        );
        return new()
        {
            Victims = victims,
            WorstMarginsDb = marginsDb,
            Acknowledged = acknowledged,
            Culprits = culprits,
        };
    }
}
