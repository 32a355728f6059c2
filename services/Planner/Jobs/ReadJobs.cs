using Aiem.EventStore.MartenTables;

namespace Aiem.Planner.Jobs;

public static class ReadJobs
{
    public static void Map(RouteGroupBuilder plans)
    {
        plans
            .MapGet("", async ([AsParameters] PageQuery page, IQuerySession session, JobRunner runner, CancellationToken cancel) =>
                page.ToPage(
                    await page.LoadAsync<StoredJob>(session, SqlFilter.None, cancel),
                    stored => stored.Id,
                    stored => runner.WithLiveProgress(stored.Job)
                )
            )
            .Reflects(Feeds.Plans)
            .Named("listPlans", "The planning jobs, oldest first.");
        plans
            .MapGet("/{id}", async (string id, IQuerySession session, JobRunner runner, CancellationToken cancel) =>
                runner.WithLiveProgress((await StoredJob.LoadAsync(session, id, cancel)).Job)
            )
            .Reflects(Feeds.Plans)
            .Named("getPlan", "A job, with its progress and, once it is completed, its plan.")
            .Refuses(StatusCodes.Status404NotFound);
    }
}
