using Aiem.Input.Text;
using Aiem.ServiceDefaults.Background;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>Retires each licence, and lapses each application, when its time comes. What came due during an outage is done at the next start.</summary>
public sealed class Expiry(Journal journal, IDocumentStore store, EngineClient engineClient, TimeProvider clock, ILogger<Expiry> logger)
    : BackgroundService
{
    public const string DueSql = "(data ->> 'dueUnixMs')::bigint";

    private const int MaxAtOnce = 1000;

    // A burst of writes is looked at once, and a clock that was set is noticed.
    private static readonly TimeSpan MinPause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan MaxPause = TimeSpan.FromMinutes(1);

    public static void CheckIsAhead(DateTimeOffset? expiresAt, DateTimeOffset now)
    {
        if (expiresAt <= now)
        {
            throw RefusalException.Invalid("expiresAt", $"{Instants.Format(expiresAt.Value)} has passed");
        }
    }

    public static LinkChanged Decide(Link link, InputPositions inputs) =>
        link.Status is LinkStatus.Licensed
            ? CloseLink.Decide(link, DecisionKind.Expired, $"The licence expired at {Instants.Format(link.ExpiresAt!.Value)}.", inputs)
            : CloseLink.Decide(link, DecisionKind.Lapsed, $"The application lapsed at {Instants.Format(link.ExpiresAt!.Value)}.", inputs);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("Ending what has expired", logger).RunAsync(
            async (attempt, cancel) =>
            {
                while (true)
                {
                    var seen = journal.Heads[Feeds.Links].Position;
                    var rest = await TimeToNextAsync(cancel);
                    await (rest > TimeSpan.Zero ? Task.CompletedTask : EndWhatIsDueAsync(cancel));
                    attempt.Succeeded();
                    await journal.Heads[Feeds.Links].WaitForAsync(seen + 1, rest > TimeSpan.Zero ? rest : TimeSpan.Zero, cancel);
                    await Task.Delay(MinPause, cancel);
                }
            },
            stoppingToken
        );

    private static Task<IReadOnlyList<StoredLink>> DueByAsync(
        IQuerySession session,
        DateTimeOffset time,
        int maxCount,
        CancellationToken cancel
    ) => session.QueryAsync<StoredLink>($"where {DueSql} <= ? order by {DueSql} limit ?", cancel, time.ToUnixTimeMilliseconds(), maxCount);

    private async Task<TimeSpan> TimeToNextAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await DueByAsync(session, clock.GetUtcNow() + MaxPause, maxCount: 1, cancel) is [var next]
            ? next.Link.ExpiresAt!.Value - clock.GetUtcNow()
            : MaxPause;
    }

    private async Task EndWhatIsDueAsync(CancellationToken cancel)
    {
        var seen = await engineClient.SeeInputsAsync(cancel);
        await journal.WriteAsync(
            ServiceNames.Registry,
            async transaction =>
            {
                var due = await DueByAsync(transaction.Session, transaction.Now, MaxAtOnce, cancel);
                return due.Select(stored => transaction.Append(stored.Id, Decide(stored.Link, seen.At(transaction)))).ToList();
            },
            cancel
        );
    }
}
