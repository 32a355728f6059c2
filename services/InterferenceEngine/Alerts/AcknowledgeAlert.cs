using Aiem.Input.Text;
using Aiem.InterferenceEngine.Judging;
using Aiem.Radio.Methods;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>Sets an alert aside, so that inherited harm does not bury new harm. It stays open, and comes back if it grows.</summary>
public static class AcknowledgeAlert
{
    private const decimal NoticeableDb = 1;

    /// <summary>Whether an alert is still what was accepted. Margins are compared as the feed tells them, so a return is always news.</summary>
    public static bool IsCovered(Alert alert, double acceptedMarginDb, IEnumerable<string> acceptedCulprits) =>
        (decimal)Math.Round(acceptedMarginDb, 2) - (decimal)Math.Round(alert.WorstMarginDb, 2) < NoticeableDb
        && !alert.Culprits.Except(acceptedCulprits).Any();

    public static AlertAcknowledged Decide(Alert alert, Acknowledgement acknowledgement, InputPositions inputs) =>
        new()
        {
            Victim = alert.Victim,
            Inputs = inputs,
            AnalysisVersion = InterferenceMethod.Version,
            Alert = alert with { Acknowledgement = acknowledgement },
        };

    /// <summary>Null if the alert has grown since the waiver saw it.</summary>
    public static AlertAcknowledged? ByWaiver(Alert alert, LinkChanged grant, ReceiverResult waived, InputPositions inputs) =>
        IsCovered(alert, waived.WorstMarginDb, waived.Culprits ?? [])
            ? Decide(
                alert,
                new()
                {
                    By = grant.Actor,
                    At = grant.At,
                    Reason = $"Waiver for {grant.After.Id}: {grant.Decision!.Waiver}",
                    WorstMarginDb = waived.WorstMarginDb,
                },
                inputs
            )
            : null;

    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/alerts/{id}/{end}/acknowledge", async (string id, string end, HttpContext http, CommandRunner commands) =>
            {
                var victim = $"{id}/{end}";
                var reason = await http.ReadJsonAsync(Reasons.Read);
                return await commands.RunAsync(http, Feeds.Acknowledgements, async transaction =>
                {
                    var open = await transaction.Session.LoadAsync<OpenAlert>(victim, http.RequestAborted)
                        ?? throw RefusalException.NotFound($"There is no open alert for {PlainText.Quote(victim)}.");
                    var acknowledgement = new Acknowledgement
                    {
                        By = Caller.Of(http).Name,
                        At = transaction.Now,
                        Reason = reason,
                        WorstMarginDb = open.Alert.WorstMarginDb,
                    };
                    var acknowledged = Decide(
                        open.Alert,
                        acknowledgement,
                        (await EngineProgress.LoadAsync(transaction.Session, http.RequestAborted)).Inputs
                    );
                    transaction.Append(victim, acknowledged);
                    return Reply.Ok(acknowledged.Alert);
                });
            })
            .Named("acknowledgeAlert", "Acknowledges the alert of one end of a link, until it gains a culprit or worsens by 1 dB.")
            .WithTags("alerts")
            .Needs(Access.Regulate)
            .AcceptsJson<StatusChange>()
            .Produces<Alert>()
            .Refuses(StatusCodes.Status404NotFound);
}
