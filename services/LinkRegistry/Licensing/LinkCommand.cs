using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>What all decisions about one stored link have in common.</summary>
public static class LinkCommand
{
    public static Task<IResult> RunAsync(HttpContext http, string id, Func<Link, JournalTransaction, Task<LinkChanged>> decide)
    {
        var commands = http.RequestServices.GetRequiredService<CommandRunner>();
        return commands.RunAsync(http, Feeds.Links, async transaction =>
        {
            var stored = await StoredLink.LoadAsync(transaction.Session, id, http.RequestAborted);
            Versions.CheckIfMatch(http, stored.Position, $"Link {id}", required: false);
            var changed = await decide(stored.Link, transaction);
            var position = transaction.Append(id, changed);
            return Reply.Ok(changed.After, position);
        });
    }

    /// <summary>The same patterns and rules, with the links as they stood when this transaction began.</summary>
    public static InputPositions At(this InputPositions seen, JournalTransaction transaction) =>
        seen with
        {
            Links = transaction.HeadOf(Feeds.Links).Position,
        };

    public static RouteHandlerBuilder DecidesOnLink<TBody>(this RouteHandlerBuilder route)
        where TBody : notnull =>
        route
            .AcceptsJson<TBody>()
            .Produces<Link>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict, StatusCodes.Status412PreconditionFailed);
}
