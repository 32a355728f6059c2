using Aiem.InterferenceEngine.Snapshots;
using Aiem.Radio.Methods;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>Sets an alert aside, so that inherited harm does not bury new harm. It stays open, and comes back if it grows.</summary>
public static class AcknowledgeAlert
{
    private const decimal NoticeableDb = 1;

    /// <summary>
    /// Whether an alert is no worse than what was accepted. Margins are rounded to the hundredths whose changes the feed publishes, so
    /// an alert never loses its acknowledgement without an event that says so.
    /// </summary>
    public static bool IsCovered(Alert alert, double acceptedMarginDb, IEnumerable<string> acceptedCulprits)
    {
        var worseByDb = (decimal)Math.Round(acceptedMarginDb, 2) - (decimal)Math.Round(alert.WorstMarginDb, 2);
        return worseByDb < NoticeableDb && !alert.Culprits.Except(acceptedCulprits).Any();
    }

    public static AlertAcknowledged Decide(Alert alert, Acknowledgement acknowledgement, InputPositions inputs) =>
        new()
        {
            Victim = alert.Victim,
            Inputs = inputs,
            AnalysisVersion = InterferenceMethod.Version,
            Alert = alert with { Acknowledgement = acknowledgement },
        };

    /// <summary>Null if the alert has grown since the waiver saw it.</summary>
    public static AlertAcknowledged? ByWaiver(Alert alert, LinkChanged grant, ReceiverResult waived, InputPositions inputs)
    {
        if (!IsCovered(alert, waived.WorstMarginDb, waived.Culprits ?? []))
        {
            return null;
        }

        var acknowledgement = new Acknowledgement
        {
            By = grant.Actor,
            At = grant.At,
            Reason = $"Waiver for {grant.After.Id}: {grant.Decision!.Waiver}",
            WorstMarginDb = waived.WorstMarginDb,
        };
        return Decide(alert, acknowledgement, inputs);
    }

    public static void Map(RouteGroupBuilder api) =>
        api.MapPost($"{ReceiverAddress.Route}/acknowledge", AcknowledgeAsync)
            .Named("acknowledgeAlert", "Acknowledges the alert of one end of a link, until it gains a culprit or worsens by 1 dB.")
            .WithTags("alerts")
            .Needs(Access.Regulate)
            .AcceptsJson<StatusChange>()
            .Produces<Alert>()
            .Refuses(StatusCodes.Status404NotFound);

    private static async Task<IResult> AcknowledgeAsync([AsParameters] ReceiverAddress receiver, HttpContext http, CommandRunner commands)
    {
        var reason = await http.ReadJsonAsync(Reasons.Read);
        return await commands.RunAsync(http, Feeds.Acknowledgements, async transaction =>
        {
            var open = await transaction.Session.LoadAsync<OpenAlert>(receiver.Name, http.RequestAborted) ?? throw receiver.NoOpenAlert();
            var acknowledgement = new Acknowledgement
            {
                By = Caller.Of(http).Name,
                At = transaction.Now,
                Reason = reason,
                WorstMarginDb = open.Alert.WorstMarginDb,
            };
            var progress = await EngineProgress.LoadAsync(transaction.Session, http.RequestAborted);
            var acknowledged = Decide(open.Alert, acknowledgement, progress.Inputs);
            transaction.Append(receiver.Name, acknowledged);
            return Reply.Ok(acknowledged.Alert);
        });
    }
}
