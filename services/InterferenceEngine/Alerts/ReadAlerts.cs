using System.ComponentModel;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.InterferenceEngine.Judging;

namespace Aiem.InterferenceEngine.Alerts;

public static class ReadAlerts
{
    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").WithTags("alerts").Needs(Access.WatchAlerts);
        routes.MapGet("/alerts", ListAsync).Named("listAlerts", "The open alerts, in order of victim.").TakesAsOf();

        routes
            .MapGet("/not-evaluated", ([AsParameters] PageQuery page, EngineView view) =>
            {
                var after = page.After();
                var following = view.Current.NotEvaluated.Where(item => string.CompareOrdinal(item.Subject, after) > 0);
                return page.ToPage(following, item => item.Subject, item => item);
            })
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
        string[] ends = string.IsNullOrEmpty(link) ? [] : [$"{new LinkEnd(link, LinkSide.A)}", $"{new LinkEnd(link, LinkSide.B)}"];
        var filter = SqlFilter.None.And("d.id = any(?) or jsonb_exists_any(d.data -> 'alert' -> 'culprits', ?)", ends);
        if (AsOf.Of(http) is not { } time)
        {
            return ToPage(
                (await page.LoadAsync<OpenAlert>(session, filter, cancel)).Select(stored => stored.Alert),
                view.Current.NotEvaluated.Count
            );
        }

        var open = await asOfReader.ListAsync(
            OpenAlert.Events,
            time,
            filter.And("d.type <> ?", EventNames.Of(typeof(InterferenceCleared))),
            page,
            cancel
        );
        var counted = await asOfReader.FindAsync([typeof(NotEvaluatedCounted)], time, NotEvaluatedCount.Stream, cancel);
        return ToPage(open.Select(last => OpenAlert.LeftBy(last.Event)!), (counted as NotEvaluatedCounted)?.Count ?? 0);

        AlertPage ToPage(IEnumerable<Alert> following, int notEvaluated)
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
}
