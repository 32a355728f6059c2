using Aiem.EventStore.MartenTables;
using Aiem.Input.Text;
using Aiem.LinkRegistry.Links;
using Aiem.ServiceDefaults.Background;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>
/// Retires each licence, and lapses each application, when its time comes. What came due during an outage is done at the next start.
/// </summary>
public sealed class Expiry(Journal journal, IDocumentStore store, EngineClient engineClient, TimeProvider clock, ILogger<Expiry> logger)
    : BackgroundService
{
    public const string DueSql = $"({MartenColumns.UnqualifiedData} ->> 'dueUnixMs')::bigint";

    private const int MaxPerTransaction = 1000;

    // So that a burst of writes causes one query, and not one for each.
    private static readonly TimeSpan MinPause = TimeSpan.FromMilliseconds(250);

    // So that a change of the system clock is noticed.
    private static readonly TimeSpan MaxPause = TimeSpan.FromMinutes(1);

    public static void CheckIsAhead(DateTimeOffset? expiresAt, DateTimeOffset now)
    {
        if (expiresAt <= now)
        {
            throw RefusalException.Invalid("expiresAt", $"{Instants.Format(expiresAt.Value)} has passed");
        }
    }

    public static LinkChanged Decide(Link link, InputPositions inputs)
    {
        var end = Instants.Format(link.ExpiresAt!.Value);
        if (link.Status is LinkStatus.Licensed)
        {
            return CloseLink.Decide(link, DecisionKind.Expired, $"The licence expired at {end}.", inputs);
        }

        return CloseLink.Decide(link, DecisionKind.Lapsed, $"The application lapsed at {end}.", inputs);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("Ending what has expired", logger).RunAsync(RunAsync, stoppingToken);

    private static Task<IReadOnlyList<StoredLink>> DueByAsync(
        IQuerySession session,
        DateTimeOffset time,
        int maxCount,
        CancellationToken cancel
    ) => session.QueryAsync<StoredLink>($"where {DueSql} <= ? order by {DueSql} limit ?", cancel, time.ToUnixTimeMilliseconds(), maxCount);

    private async Task RunAsync(RetryLoop attempt, CancellationToken cancel)
    {
        while (true)
        {
            // Read before the query, so that a link which is written after it ends the wait below.
            var seenPosition = journal.Heads[Feeds.Links].Position;
            var timeToNext = await TimeToNextAsync(cancel);
            if (timeToNext <= TimeSpan.Zero)
            {
                await EndWhatIsDueAsync(cancel);
                timeToNext = TimeSpan.Zero;
            }

            attempt.Succeeded();
            await journal.Heads[Feeds.Links].WaitForAsync(seenPosition + 1, timeToNext, cancel);
            await Task.Delay(MinPause, cancel);
        }
    }

    /// <returns>About <see cref="MaxPause"/> at most, and negative if a link is overdue.</returns>
    private async Task<TimeSpan> TimeToNextAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        var dueSoon = await DueByAsync(session, clock.GetUtcNow() + MaxPause, maxCount: 1, cancel);
        if (dueSoon.Count == 0)
        {
            return MaxPause;
        }

        return dueSoon[0].Link.ExpiresAt!.Value - clock.GetUtcNow();
    }

    private async Task EndWhatIsDueAsync(CancellationToken cancel)
    {
        var seen = await engineClient.GetInputsOrLastKnownAsync(cancel);
        await journal.WriteAsync(
            ServiceNames.Registry,
            async transaction =>
            {
                var due = await DueByAsync(transaction.Session, transaction.Now, MaxPerTransaction, cancel);
                foreach (var stored in due)
                {
                    transaction.Append(stored.Id, Decide(stored.Link, seen.At(transaction)));
                }

                return due.Count;
            },
            cancel
        );
    }
}
