using System.ComponentModel;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.InterferenceEngine.Snapshots;

namespace Aiem.InterferenceEngine.Alerts;

public static class ReadAlerts
{
    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").WithTags("alerts").Needs(Access.WatchAlerts);
        routes.MapGet("/alerts", ListAsync).Named("listAlerts", "The open alerts, in order of victim.").TakesAsOf();

        routes
            .MapGet("/not-evaluated", ListNotEvaluated)
            .Named("listNotEvaluated", "The links that cannot be judged in full, each with the reason.");

        routes
            .MapGet("/engine", (EngineView view) => view.Current.ToStatus())
            .Named("getEngineStatus", "How far the engine has come, and how much it has computed.");
    }

    private static async Task<AlertPage> ListAsync(
        [Description("Only the alerts in which this link is the victim or a culprit.")] string? link,
        [AsParameters] PageQuery page,
        EngineView view,
        IQuerySession session,
        AsOfReader asOfReader,
        HttpContext http,
        CancellationToken cancel
    )
    {
        var filter = Involving(link);
        if (AsOf.Of(http) is not { } time)
        {
            var open = await page.LoadAsync<OpenAlert>(session, filter, cancel);
            return ToPage(page, open.Select(stored => stored.Alert), view.Current.NotEvaluated.Count);
        }

        var stillOpen = filter.And($"{MartenColumns.EventType} <> ?", EventNames.Of(typeof(InterferenceCleared)));
        var streams = await asOfReader.ListAsync(OpenAlert.Events, time, stillOpen, page, cancel);
        var lastCount = await asOfReader.FindAsync([typeof(NotEvaluatedCounted)], time, NotEvaluatedCount.Stream, cancel);
        var notEvaluated = lastCount is NotEvaluatedCounted counted ? counted.Count : 0;
        return ToPage(page, streams.Select(stream => OpenAlert.LeftBy(stream.Event)!), notEvaluated);
    }

    private static Page<NotEvaluated> ListNotEvaluated([AsParameters] PageQuery page, EngineView view)
    {
        var after = page.After();
        var following = view.Current.NotEvaluated.Where(item => string.CompareOrdinal(item.Subject, after) > 0);
        return page.ToPage(following, item => item.Subject, item => item);
    }

    /// <summary>The alerts in which either end of a link is the victim or a culprit. With no link, all of them.</summary>
    private static SqlFilter Involving(string? linkId)
    {
        if (string.IsNullOrEmpty(linkId))
        {
            return SqlFilter.None;
        }

        string[] ends = [new LinkEnd(linkId, LinkSide.A).ToString(), new LinkEnd(linkId, LinkSide.B).ToString()];
        return SqlFilter.None.And(
            $"{MartenColumns.Id} = any(?) or jsonb_exists_any({MartenColumns.Data} -> 'alert' -> 'culprits', ?)",
            ends
        );
    }

    private static AlertPage ToPage(PageQuery page, IEnumerable<Alert> following, int notEvaluated)
    {
        var alerts = page.ToPage(following, alert => alert.Victim, alert => alert);
        return new()
        {
            Items = alerts.Items,
            Next = alerts.Next,
            NotEvaluated = notEvaluated,
        };
    }
}
