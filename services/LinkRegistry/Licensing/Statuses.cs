namespace Aiem.LinkRegistry.Licensing;

/// <summary>A link's life: proposed → licensed → retired, or proposed → rejected.</summary>
public static class Statuses
{
    public static LinkChanged Step(Link link, LinkStatus next, string reason, Decision? decision = null)
    {
        CheckStep(link, next, decision is null ? null : AiemJson.NameOf(decision.Kind));
        return new()
        {
            Before = link,
            After = link with { Status = next },
            Reason = reason,
            Decision = decision,
        };
    }

    /// <summary>Refuses a step that the life of a link does not have.</summary>
    /// <param name="done">What the refusal calls the step, if not by its status.</param>
    public static void CheckStep(Link link, LinkStatus next, string? done = null)
    {
        LinkStatus? from = next switch
        {
            LinkStatus.Licensed or LinkStatus.Rejected => LinkStatus.Proposed,
            LinkStatus.Retired => LinkStatus.Licensed,
            _ => null,
        };
        if (link.Status != from)
        {
            throw RefusalException.Conflict(
                $"Link {link.Id} is {AiemJson.NameOf(link.Status)}. "
                    + (
                        from is { } allowed
                            ? $"Only a {AiemJson.NameOf(allowed)} link can be {done ?? AiemJson.NameOf(next)}."
                            : "It cannot become proposed again, which is also what a body with no status asks for."
                    )
            );
        }
    }

    /// <summary>For a write of the whole link. One that ends the link is a decision like any other.</summary>
    /// <param name="what">Such as "Changed".</param>
    public static LinkChanged Overwrite(Link before, Link after, string what, InputPositions inputs)
    {
        var isNewStatus = before.Status != after.Status;
        var kind = after.Status is LinkStatus.Rejected ? DecisionKind.Rejected : DecisionKind.Retired;
        return new()
        {
            Before = before,
            After = after,
            Reason =
                isNewStatus && !after.IsActive ? $"{what} as {AiemJson.NameOf(after.Status)}, with no reason given."
                : isNewStatus || before.DiffersTechnicallyFrom(after) ? Reason(what, after)
                : $"{what}.",
            Decision = isNewStatus && !after.IsActive ? new() { Kind = kind, Inputs = inputs } : null,
        };
    }

    /// <summary>Writing a licensed link records a fact, and its history must not suggest that its interference was examined.</summary>
    public static string Reason(string what, Link link) =>
        link.Status is LinkStatus.Licensed ? $"{what} as licensed; not examined." : $"{what}.";
}
