using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry.Filing;

/// <summary>Stores a plan's changes, all or none.</summary>
public static class RetuneLinks
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost(Retuning.Route, (Retuning retuning, HttpContext http, CommandRunner commands) =>
                commands.RunAsync(http, Feeds.Links, async transaction =>
                {
                    if (transaction.PositionOf(Feeds.Links) != retuning.CheckedAt)
                    {
                        throw RefusalException.Conflict("Links have changed since the plan was checked.");
                    }

                    var stored = await StoredLink.LoadManyAsync(
                        transaction.Session,
                        retuning.Assignments.Select(assignment => assignment.Link),
                        http.RequestAborted
                    );
                    foreach (var assignment in retuning.Assignments)
                    {
                        var before = stored[assignment.Link];
                        transaction.Append(
                            before.Id,
                            new LinkChanged
                            {
                                Before = before,
                                After = assignment.ApplyTo(before),
                                Reason = $"Retuned by plan {retuning.Plan}",
                                Plan = retuning.Plan,
                            }
                        );
                    }

                    return Reply.Ok(transaction.PositionOf(Feeds.Links));
                })
            )
            .ExcludeFromDescription();
}
