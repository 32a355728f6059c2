using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.LinkRegistry.Filing;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>
/// Licenses an application that is clear, or has a waiver. The wait for the engine comes before the registry's lock, and the verdict is
/// reached under it. So no link can change between a verdict and its grant, and of two rivals the second always sees the first.
/// </summary>
public static class GrantLink
{
    public static LinkChanged Decide(Link link, Link? replaced, GrantRequest request, ExaminationAnswer answer)
    {
        if (answer.Examination.Outcome is not ExaminationOutcome.Clear && request.Waiver is null)
        {
            throw new RefusalException(StatusCodes.Status409Conflict, WhyRefused(link, answer.Examination))
            {
                Causes = answer.Examination.Causes,
            };
        }

        var decision = new Decision
        {
            Kind = DecisionKind.Granted,
            Inputs = answer.Inputs,
            Examination = answer.Examination,
            Waiver = request.Waiver,
            WaivedAlerts = answer.Alerts.Count > 0 ? answer.Alerts : null,
        };
        var granted = Statuses.Step(link, LinkStatus.Licensed, request.Reason ?? request.Waiver!, decision);
        return granted with { After = granted.After with { ExpiresAt = request.ExpiresAt ?? link.ExpiresAt ?? replaced?.ExpiresAt } };
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPost("/{id}/grant", async (string id, HttpContext http, IQuerySession session, EngineClient engineClient) =>
            {
                var request = await http.ReadJsonAsync(Read);

                // A repeat or a mistake needs no engine to be answered.
                return (await StoredLink.LoadAsync(session, id, http.RequestAborted)).Link.Status is LinkStatus.Proposed
                    ? await engineClient.WhenCurrentAsync(GrantAsync, http.RequestAborted)
                    : await GrantAsync();

                Task<IResult> GrantAsync() =>
                    LinkCommand.RunAsync(http, id, (link, transaction) =>
                        ExamineAndDecideAsync(link, request, transaction, engineClient, http.RequestAborted)
                    );
            })
            .Named(
                "grantLink",
                "Licenses a proposed link. Without a waiver it is refused, with `causes`, if the link causes harm, is not evaluated, or lacks an approved antenna that the rules require."
            )
            .Needs(Access.Regulate)
            .DecidesOnLink<GrantRequest>();

    private static async Task<LinkChanged> ExamineAndDecideAsync(
        Link link,
        GrantRequest request,
        JournalTransaction transaction,
        EngineClient engineClient,
        CancellationToken cancel
    )
    {
        Expiry.CheckIsAhead(request.ExpiresAt, transaction.Now);
        Statuses.CheckStep(link, LinkStatus.Licensed, "granted");
        if (link.ExpiresAt <= transaction.Now)
        {
            throw RefusalException.Conflict($"Link {link.Id} was proposed until {Instants.Format(link.ExpiresAt.Value)}, and is lapsing.");
        }

        var replaced = await StoredLink.LoadManyAsync(transaction.Session, [link.Replaces], cancel);
        var old = replaced.Values.SingleOrDefault();
        if ((Replacement.WhyNot(link, replaced) ?? await Replacement.WhyNoLongerAsync(link, old, transaction.Session, cancel)) is { } cause)
        {
            throw RefusalException.Conflict($"Link {link.Id} cannot be granted as it is filed: {cause}.");
        }

        var answer = await engineClient.ExamineAsync(
            new(link.Id, transaction.PositionOf(Feeds.Links), WithAlerts: request.Waiver is not null),
            cancel
        );
        var granted = Decide(link, old, request, answer);
        if (old is not null)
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

    private static string WhyRefused(Link link, Examination examination)
    {
        var harm = examination.Causes.FirstOrDefault(cause => cause.Victim is not null);
        var finding =
            harm is not null
                ? $"it causes harm. {harm.Victim} would be {-harm.MarginDb:F2} dB over its limit, from {harm.Interferer ?? "the sum of its interferers"}"
            : examination.Causes is [{ Kind: CauseKind.Unapproved } antenna, ..] ? antenna.Reason
            : examination.Causes is [var gap, ..] ? $"it is not evaluated. {gap.Reason}"
            : "it causes harm";
        return $"Link {link.Id} stays proposed: {finding}. Only a waiver can grant it.";
    }
}
