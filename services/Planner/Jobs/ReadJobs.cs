using Aiem.EventStore.MartenTables;

namespace Aiem.Planner.Jobs;

public static class ReadJobs
{
    public static void Map(RouteGroupBuilder plans)
    {
        plans.MapGet("", ListAsync).Reflects(Feeds.Plans).Named("listPlans", "The planning jobs, oldest first.");
        plans
            .MapGet("/{id}", GetAsync)
            .Reflects(Feeds.Plans)
            .Named("getPlan", "A job, with its progress and, once it is completed, its plan.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<PlanJob>> ListAsync(
        [AsParameters] PageQuery page,
        IQuerySession session,
        JobRunner runner,
        CancellationToken cancel
    )
    {
        var following = await page.LoadAsync<StoredJob>(session, SqlFilter.None, cancel);
        return page.ToPage(following, stored => stored.Id, stored => runner.WithLiveProgress(stored.Job));
    }

    private static async Task<PlanJob> GetAsync(string id, IQuerySession session, JobRunner runner, CancellationToken cancel)
    {
        var stored = await StoredJob.LoadAsync(session, id, cancel);
        return runner.WithLiveProgress(stored.Job);
    }
}
