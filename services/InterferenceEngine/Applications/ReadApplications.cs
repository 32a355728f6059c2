using Aiem.Input.Text;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>The queue: each proposed link with what a grant would find.</summary>
public static class ReadApplications
{
    public static Application Describe(QueuedApplication waiting, DateTimeOffset now, CancellationToken cancel) =>
        new()
        {
            Link = waiting.Link,
            QueuedAt = waiting.Filing.Position,
            FiledAt = waiting.Filing.At,
            Obstacle = Examiner.FindObstacle(waiting, now)?.InQueue,
            Examination = Examiner.Examine(waiting, new() { Cancellation = cancel }).Examination,
        };

    public static void Map(RouteGroupBuilder results)
    {
        var applications = results.MapGroup("/applications").WithTags("licensing").Needs(Access.ReadEverything);
        applications
            .MapGet("", ListAsync)
            .Named("listApplications", "The proposed links in filing order, each judged against the licensed links and those before it.");
        applications
            .MapGet("/{id}", GetAsync)
            .Named("getApplication", "One proposed link, with its verdict.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<Application>> ListAsync(
        [AsParameters] PageQuery page,
        EngineView view,
        ApprovalsCache approvals,
        [FromServices] TimeProvider clock,
        CancellationToken cancel
    )
    {
        var (register, _) = await approvals.AddToAsync(view.Current.Register, cancel);
        var queue = register.Queue(after: page.AfterNumber() ?? 0);
        return page.ToPage(queue, waiting => $"{waiting.Filing.Position}", waiting => Describe(waiting, clock.GetUtcNow(), cancel));
    }

    private static async Task<Application> GetAsync(
        string id,
        EngineView view,
        ApprovalsCache approvals,
        [FromServices] TimeProvider clock,
        CancellationToken cancel
    )
    {
        var (register, _) = await approvals.AddToAsync(view.Current.Register, cancel);
        var waiting = register.FindApplication(id) ?? throw RefusalException.NotFound($"There is no proposed link {PlainText.Quote(id)}.");
        return Describe(waiting, clock.GetUtcNow(), cancel);
    }
}
