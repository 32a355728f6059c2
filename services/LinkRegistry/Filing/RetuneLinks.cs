using Aiem.LinkRegistry.Links;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry.Filing;

/// <summary>Stores a plan's changes, all or none.</summary>
public static class RetuneLinks
{
    public static void Map(RouteGroupBuilder api) => api.MapPost(Retuning.Route, RetuneAsync).ExcludeFromDescription();

    private static LinkChanged Decide(Link link, Assignment assignment, string plan) =>
        new()
        {
            Before = link,
            After = assignment.ApplyTo(link),
            Reason = $"Retuned by plan {plan}",
            Plan = plan,
        };

    private static Task<IResult> RetuneAsync(Retuning retuning, HttpContext http, CommandRunner commands) =>
        commands.RunAsync(http, Feeds.Links, async transaction =>
        {
            if (transaction.PositionOf(Feeds.Links) != retuning.CheckedAt)
            {
                throw RefusalException.Conflict("Links have changed since the plan was checked.");
            }

            var ids = retuning.Assignments.Select(assignment => assignment.Link);
            var stored = await StoredLink.LoadManyAsync(transaction.Session, ids, http.RequestAborted);
            foreach (var assignment in retuning.Assignments)
            {
                var link = stored[assignment.Link];
                transaction.Append(link.Id, Decide(link, assignment, retuning.Plan));
            }

            return Reply.Ok(transaction.PositionOf(Feeds.Links));
        });
}
