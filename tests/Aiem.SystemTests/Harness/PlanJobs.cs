namespace Aiem.SystemTests.Harness;

public static class PlanJobs
{
    public static async Task<string> StartPlanAsync(this Api api, object request) =>
        (await api.PostAsync("plans", request)).Expect(202).As<PlanJob>().Id;

    public static async Task<PlanJob> CompletePlanAsync(this Api api, object request) =>
        await api.WaitForPlanAsync(await api.StartPlanAsync(request), job => job.State is PlanJobState.Completed);

    public static async Task<PlanJob> WaitForPlanAsync(this Api api, string id, Func<PlanJob, bool> condition)
    {
        PlanJob? job = null;
        await Wait.UntilAsync(
            async () =>
            {
                job = (await api.GetAsync($"plans/{id}")).Expect(200).As<PlanJob>();
                Assert.Null(job.Error);
                return condition(job);
            },
            () => $"the job {Make.Json(job)}"
        );
        return job!;
    }
}
