using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.LinkRegistry.Licensing;

public static class RenewLink
{
    public static LinkChanged Decide(Link link, Renewal renewal, DateTimeOffset now, InputPositions inputs)
    {
        Expiry.CheckIsAhead(renewal.ExpiresAt, now);
        if (link.Status is not LinkStatus.Licensed)
        {
            throw RefusalException.Conflict($"Link {link.Id} is {AiemJson.NameOf(link.Status)}. Only a licensed link can be renewed.");
        }

        if (link.ExpiresAt <= now)
        {
            throw RefusalException.Conflict(
                $"Link {link.Id} was licensed until {Instants.Format(link.ExpiresAt.Value)}, and is being retired."
            );
        }

        return new()
        {
            Before = link,
            After = link with { ExpiresAt = renewal.ExpiresAt },
            Reason = renewal.Reason,
            Decision = new() { Kind = DecisionKind.Renewed, Inputs = inputs },
        };
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPost("/{id}/renew", RenewAsync)
            .Named("renewLink", "Gives a licence a new end.")
            .Needs(Access.Regulate)
            .DecidesOnLink<Renewal>();

    private static async Task<IResult> RenewAsync(string id, HttpContext http, EngineClient engineClient)
    {
        var renewal = await http.ReadJsonAsync(Read);
        var seen = await engineClient.GetInputsOrLastKnownAsync(http.RequestAborted);
        return await LinkCommand.RunAsync(http, id, (link, transaction) =>
            Task.FromResult(Decide(link, renewal, transaction.Now, seen.At(transaction)))
        );
    }

    private static Renewal Read(JsonFields fields) => new() { ExpiresAt = fields.Time("expiresAt"), Reason = Reasons.Read(fields) };
}
