using Aiem.Input.Text;
using Aiem.InterferenceEngine.Judging;
using Aiem.Licensing.Examining;

namespace Aiem.InterferenceEngine.Applications;

public static class ReadApplications
{
    public static void Map(RouteGroupBuilder results)
    {
        var applications = results.MapGroup("/applications").WithTags("licensing").Needs(Access.ReadEverything);
        applications
            .MapGet("", async ([AsParameters] PageQuery page, EngineView view, ApprovalsCopy approvals, CancellationToken cancel) =>
                page.ToPage(
                    (await approvals.AddToAsync(view.Current.Register, cancel)).Register.Queue(after: page.AfterNumber() ?? 0),
                    waiting => $"{waiting.Filing.Position}",
                    waiting => Examine(waiting, cancel)
                )
            )
            .Named("listApplications", "The proposed links in filing order, each judged against the licensed links and those before it.");

        applications
            .MapGet("/{id}", async (string id, EngineView view, ApprovalsCopy approvals, CancellationToken cancel) =>
                Examine(
                    (await approvals.AddToAsync(view.Current.Register, cancel)).Register.Find(id)
                        ?? throw RefusalException.NotFound($"There is no proposed link {PlainText.Quote(id)}."),
                    cancel
                )
            )
            .Named("getApplication", "One proposed link, with its verdict.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static Application Examine(Examiner waiting, CancellationToken cancel) =>
        new()
        {
            Link = waiting.Link,
            QueuedAt = waiting.Filing.Position,
            FiledAt = waiting.Filing.At,
            Obstacle =
                waiting.Link.Replaces is { } id && waiting.Ahead.Find(id)?.Link.Status is not LinkStatus.Licensed
                    ? $"Link {id}, which it replaces, is no longer licensed."
                    : null,
            Examination = waiting.Examine(new() { Cancellation = cancel }),
        };
}
