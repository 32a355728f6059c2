using System.ComponentModel;
using System.Text.Json;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Judging;
using Aiem.Radio.Explanations;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>The alerts as a map needs them: all in brief, or one in full.</summary>
public static class DrawAlerts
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
        routes
            .MapGet("/alerts/{id}/{end}/explanation", (string id, string end, EngineView view) =>
                view.Current.Register.Network is var network && network.FindEnd($"{id}/{end}") is { Receives: true } victim
                    ? Drawings.Of(network, victim)
                    : throw RefusalException.NotFound($"{PlainText.Quote($"{id}/{end}")} is no receiver of a proposed or licensed link.")
            )
            .Named(
                "explainReceiver",
                "A receiver's worst cases term by term, with the antenna patterns and spectra. It need not be interfered."
            )
            .WithTags("alerts")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<MapAlerts> ReadAllAsync(
        [Description("Only so many of the first.")] int? limit,
        HttpContext http,
        AsOfReader asOfReader
    )
    {
        var maxCount = limit is null ? "all" : $"{new PageQuery { Limit = limit }.Size()}";
        List<string> victims = [];
        List<double> marginsDb = [];
        List<bool> acknowledged = [];
        List<string[]> culprits = [];
        await asOfReader.ScanAsync(
            OpenAlert.Alias,
            OpenAlert.Events,
            AsOf.Of(http),
            "d.data -> 'alert'",
            ColumnsSql,
            $"order by 3, 2 limit {maxCount}",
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
