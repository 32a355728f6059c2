using Aiem.EventStore.Projections;
using Aiem.Input.Text;

namespace Aiem.Planner.Jobs;

/// <summary>A job as its stream leaves it.</summary>
/// <param name="Best">The changed links of the best plan so far, from which its search resumes.</param>
public sealed record StoredJob(string Id, PlanJob Job, IReadOnlyList<Assignment> Best) : IStreamDocument
{
    public const string Feed = "jobs";

    public static async Task<StoredJob> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredJob>(id, cancel)
        ?? throw RefusalException.NotFound($"There is no plan {PlainText.Quote(id)}. Supply the id that POST /plans gave.");
}
