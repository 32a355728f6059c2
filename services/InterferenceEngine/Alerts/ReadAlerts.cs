using System.ComponentModel;
using Aiem.InterferenceEngine.Judging;

namespace Aiem.InterferenceEngine.Alerts;

public static class ReadAlerts
{
    public static void Map(RouteGroupBuilder results)
    {
        results.MapGet("/alerts", ListAsync).Named("listAlerts", "The open alerts, in order of victim.").WithTags("alerts");

        results
            .MapGet("/not-evaluated", ([AsParameters] PageQuery page, EngineView view) =>
            {
                var after = page.After();
                var following = view.Current.NotEvaluated.Where(item => string.CompareOrdinal(item.Subject, after) > 0);
                return page.ToPage(following, item => item.Subject, item => item);
            })
            .Named("listNotEvaluated", "The links that cannot be judged in full, each with the reason.")
            .WithTags("alerts");

        results
            .MapGet("/engine", async (EngineView view, IQuerySession session, CancellationToken cancel) =>
                view.Current.ToStatus(openAlerts: await session.Query<OpenAlert>().CountAsync(cancel))
            )
            .Named("getEngineStatus", "How far the engine has come, and how much it has computed.")
            .WithTags("alerts");
    }

    private static async Task<AlertPage> ListAsync(
        [Description("Only the alerts in which this link is the victim or a culprit.")] string? link,
        [AsParameters] PageQuery page,
        EngineView view,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        string[] ends = string.IsNullOrEmpty(link) ? [] : [$"{link}/a", $"{link}/b"];
        var filter = SqlFilter.None.And("d.id = any(?) or jsonb_exists_any(d.data -> 'alert' -> 'culprits', ?)", ends);
        var alerts = page.ToPage(await page.LoadAsync<OpenAlert>(session, filter, cancel), open => open.Id, open => open.Alert);
        return new()
        {
            Items = alerts.Items,
            Next = alerts.Next,
            NotEvaluated = view.Current.NotEvaluated.Count,
        };
    }
}
