namespace Aiem.LinkRegistry.Links;

/// <summary>A link's life: proposed → licensed → retired, or proposed → rejected.</summary>
public static class LinkLifecycle
{
    public static LinkChanged Step(Link link, LinkStatus next, string reason, Decision? decision = null)
    {
        var stepName = decision is null ? null : AiemJson.NameOf(decision.Kind);
        CheckStep(link, next, stepName);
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
        LinkStatus? required = next switch
        {
            LinkStatus.Licensed or LinkStatus.Rejected => LinkStatus.Proposed,
            LinkStatus.Retired => LinkStatus.Licensed,
            _ => null,
        };
        if (link.Status == required)
        {
            return;
        }

        var present = $"Link {link.Id} is {AiemJson.NameOf(link.Status)}.";
        if (required is null)
        {
            throw RefusalException.Conflict(
                $"{present} It cannot become proposed again, which is also what a body with no status asks for."
            );
        }

        throw RefusalException.Conflict($"{present} Only a {AiemJson.NameOf(required.Value)} link can be {done ?? AiemJson.NameOf(next)}.");
    }

    /// <summary>For a write of the whole link. One that ends the link is a decision like any other.</summary>
    /// <param name="what">Such as "Changed".</param>
    public static LinkChanged Overwrite(Link before, Link after, string what, InputPositions inputs)
    {
        var isNewStatus = before.Status != after.Status;
        if (isNewStatus && !after.IsActive)
        {
            var kind = after.Status is LinkStatus.Rejected ? DecisionKind.Rejected : DecisionKind.Retired;
            return new()
            {
                Before = before,
                After = after,
                Reason = $"{what} as {AiemJson.NameOf(after.Status)}, with no reason given.",
                Decision = new() { Kind = kind, Inputs = inputs },
            };
        }

        var affectsInterference = isNewStatus || before.DiffersTechnicallyFrom(after);
        return new()
        {
            Before = before,
            After = after,
            Reason = affectsInterference ? Reason(what, after) : $"{what}.",
        };
    }

    /// <summary>Writing a licensed link records a fact, and its history must not suggest that its interference was examined.</summary>
    public static string Reason(string what, Link link) =>
        link.Status is LinkStatus.Licensed ? $"{what} as licensed; not examined." : $"{what}.";
}
