using Aiem.LinkRegistry.Filing;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>Ends an application or a licence. Either way the link leaves the analysis and keeps its history.</summary>
public static class CloseLink
{
    public static LinkChanged Decide(Link link, DecisionKind kind, string reason, InputPositions inputs) =>
        Statuses.Step(
            link,
            kind is DecisionKind.Rejected or DecisionKind.Withdrawn or DecisionKind.Lapsed ? LinkStatus.Rejected : LinkStatus.Retired,
            reason,
            new() { Kind = kind, Inputs = inputs }
        );

    public static void Map(RouteGroupBuilder links)
    {
        Map(links, "reject", DecisionKind.Rejected).Named("rejectLink", "Rejects a proposed link.").Needs(Access.Regulate);
        Map(links, "withdraw", DecisionKind.Withdrawn)
            .Named("withdrawLink", "Withdraws a proposed link, whose status becomes rejected.")
            .Needs(Access.Apply);
        Map(links, "retire", DecisionKind.Retired).Named("retireLink", "Retires a licensed link.").Needs(Access.Regulate);
    }

    private static RouteHandlerBuilder Map(RouteGroupBuilder links, string verb, DecisionKind kind) =>
        links
            .MapPost($"/{{id}}/{verb}", async (string id, HttpContext http, IQuerySession session, EngineClient engineClient) =>
            {
                var authorizer = LinkWriteAuthorizer.Of(http);
                await authorizer.CheckMayChangeAsync(session, id, http.RequestAborted);
                var reason = await http.ReadJsonAsync(Reasons.Read);
                var seen = await engineClient.SeeInputsAsync(http.RequestAborted);
                return await LinkCommand.RunAsync(http, id, (link, transaction) =>
                {
                    authorizer.CheckMayChange(link);
                    return Task.FromResult(Decide(link, kind, reason, seen.At(transaction)));
                });
            })
            .DecidesOnLink<StatusChange>();
}
