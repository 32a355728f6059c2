using Aiem.Input.Json;
using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.LinkRegistry.Links;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>
/// Licenses an application that is clear, or has a waiver. The wait for the engine comes before the registry's lock, and the verdict is
/// reached under it. So no link can change between a verdict and its grant, and of two rivals the second always sees the first.
/// </summary>
public static class GrantLink
{
    /// <param name="eventsOfReplaced">The whole stream of the link that the application replaces. Empty if there is none.</param>
    public static ApplicationFacts FactsOf(Link link, IReadOnlyList<FeedEvent> eventsOfReplaced, DateTimeOffset now)
    {
        var replaced = eventsOfReplaced.Count == 0 ? null : StoredLink.LeftBy(eventsOfReplaced[^1]);
        var formerLicensees = LicenseeHistory.Empty.After(eventsOfReplaced).FormerOf(link.Replaces);
        return new(link, replaced, formerLicensees, now);
    }

    /// <summary>Refuses what no verdict and no waiver could make right, so that the engine need not be asked.</summary>
    public static void CheckMayBeExamined(ApplicationFacts application, GrantRequest request)
    {
        Expiry.CheckIsAhead(request.ExpiresAt, application.Now);
        LinkLifecycle.CheckStep(application.Link, LinkStatus.Licensed, "granted");
        if (LicensingChecks.FindObstacle(application) is { } obstacle)
        {
            throw RefusalException.Conflict(obstacle.Refusal);
        }
    }

    public static LinkChanged Decide(Link link, Link? replaced, GrantRequest request, ExaminationAnswer answer)
    {
        if (answer.Examination.Outcome is not ExaminationOutcome.Clear && request.Waiver is null)
        {
            var detail = $"Link {link.Id} stays proposed: {WhyNotClear(answer.Examination)}. Only a waiver can grant it.";
            throw new RefusalException(StatusCodes.Status409Conflict, detail) { Causes = answer.Examination.Causes };
        }

        var decision = new Decision
        {
            Kind = DecisionKind.Granted,
            Inputs = answer.Inputs,
            Examination = answer.Examination,
            Waiver = request.Waiver,
            WaivedAlerts = answer.Alerts.Count > 0 ? answer.Alerts : null,
        };
        var granted = LinkLifecycle.Step(link, LinkStatus.Licensed, request.Reason ?? request.Waiver!, decision);
        var expiresAt = request.ExpiresAt ?? link.ExpiresAt ?? replaced?.ExpiresAt;
        return granted with { After = granted.After with { ExpiresAt = expiresAt } };
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPost("/{id}/grant", GrantAsync)
            .Named(
                "grantLink",
                "Licenses a proposed link. Without a waiver it is refused, with `causes`, if the link causes harm, is not evaluated, or lacks an approved antenna that the rules require."
            )
            .Needs(Access.Regulate)
            .DecidesOnLink<GrantRequest>();

    private static async Task<IResult> GrantAsync(string id, HttpContext http, IQuerySession session, EngineClient engineClient)
    {
        var cancel = http.RequestAborted;
        var request = await http.ReadJsonAsync(Read);
        var stored = await StoredLink.LoadAsync(session, id, cancel);

        // A repeat or a mistake needs no engine to be answered.
        if (stored.Link.Status is not LinkStatus.Proposed)
        {
            return await RunUnderLockAsync();
        }

        return await engineClient.RunWhenCaughtUpAsync(RunUnderLockAsync, cancel);

        Task<IResult> RunUnderLockAsync() =>
            LinkCommand.RunAsync(http, id, (link, transaction) => ExamineAndDecideAsync(link, request, transaction, engineClient, cancel));
    }

    private static async Task<LinkChanged> ExamineAndDecideAsync(
        Link link,
        GrantRequest request,
        JournalTransaction transaction,
        EngineClient engineClient,
        CancellationToken cancel
    )
    {
        List<FeedEvent> eventsOfReplaced = [];
        if (link.Replaces is not null)
        {
            eventsOfReplaced = await StoredLink.FindEventsAsync(transaction.Session, link.Replaces, cancel);
        }

        var application = FactsOf(link, eventsOfReplaced, transaction.Now);
        CheckMayBeExamined(application, request);

        var call = new ExaminationCall(link.Id, transaction.PositionOf(Feeds.Links), WithAlerts: request.Waiver is not null);
        var answer = await engineClient.ExamineAsync(call, cancel);
        var granted = Decide(link, application.Replaced, request, answer);
        if (application.Replaced is { } old)
        {
            transaction.Append(old.Id, CloseLink.Decide(old, DecisionKind.Replaced, $"Replaced by {link.Id}.", answer.Inputs));
        }

        return granted;
    }

    private static GrantRequest Read(JsonFields fields)
    {
        var waiver = Reasons.ReadOptional(fields, "waiver");
        return new()
        {
            Reason = waiver is null ? Reasons.Read(fields) : Reasons.ReadOptional(fields, "reason"),
            Waiver = waiver,
            ExpiresAt = fields.OptionalTime("expiresAt"),
        };
    }

    private static string WhyNotClear(Examination examination)
    {
        if (examination.Causes.FirstOrDefault(cause => cause.Victim is not null) is { } harm)
        {
            var culprit = harm.Interferer ?? "the sum of its interferers";
            return $"it causes harm. {harm.Victim} would be {-harm.MarginDb:F2} dB over its limit, from {culprit}";
        }

        if (examination.Causes.Count == 0)
        {
            return "it causes harm";
        }

        var first = examination.Causes[0];
        return first.Kind is CauseKind.Unapproved ? first.Reason! : $"it is not evaluated. {first.Reason}";
    }
}
