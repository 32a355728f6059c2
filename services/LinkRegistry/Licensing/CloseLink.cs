using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>Ends an application or a licence. Either way the link leaves the analysis and keeps its history.</summary>
public static class CloseLink
{
    public static LinkChanged Decide(Link link, DecisionKind kind, string reason, InputPositions inputs)
    {
        var endsApplication = kind is DecisionKind.Rejected or DecisionKind.Withdrawn or DecisionKind.Lapsed;
        var next = endsApplication ? LinkStatus.Rejected : LinkStatus.Retired;
        return LinkLifecycle.Step(link, next, reason, new() { Kind = kind, Inputs = inputs });
    }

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
            .MapPost($"/{{id}}/{verb}", (string id, HttpContext http, IQuerySession session, EngineClient engineClient) =>
                CloseAsync(id, kind, http, session, engineClient)
            )
            .DecidesOnLink<StatusChange>();

    private static async Task<IResult> CloseAsync(
        string id,
        DecisionKind kind,
        HttpContext http,
        IQuerySession session,
        EngineClient engineClient
    )
    {
        var authorizer = LinkWriteAuthorizer.Of(http);
        await authorizer.CheckMayChangeAsync(session, id, http.RequestAborted);
        var reason = await http.ReadJsonAsync(Reasons.Read);
        var seen = await engineClient.GetInputsOrLastKnownAsync(http.RequestAborted);
        return await LinkCommand.RunAsync(http, id, (link, transaction) =>
        {
            // Again under the lock, since the link may have been granted meanwhile.
            authorizer.CheckMayChange(link);
            return Task.FromResult(Decide(link, kind, reason, seen.At(transaction)));
        });
    }
}
