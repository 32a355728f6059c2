using Aiem.Formats.Input;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>Retires each licence, and lapses each application, when its time comes. What came due during an outage is done at the next start.</summary>
public sealed class Expiry(Journal journal, IDocumentStore store, Examinations examinations, TimeProvider clock, ILogger<Expiry> logger)
    : BackgroundService
{
    public const string DueSql = "(data ->> 'dueUnixMs')::bigint";

    private const int MostAtOnce = 1000;

    // A burst of writes is looked at once, and a clock that was set is noticed.
    private static readonly TimeSpan ShortestRest = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestRest = TimeSpan.FromMinutes(1);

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
        new Perseverance("Ending what has expired", logger).RunAsync(
            async (attempt, cancel) =>
            {
                while (true)
                {
                    var seen = journal.Heads[Feeds.Links].Position;
                    var rest = await TimeToNextAsync(cancel);
                    await (rest > TimeSpan.Zero ? Task.CompletedTask : EndWhatIsDueAsync(cancel));
                    attempt.Succeeded();
                    await journal.Heads[Feeds.Links].WaitForAsync(seen + 1, rest > TimeSpan.Zero ? rest : TimeSpan.Zero, cancel);
                    await Task.Delay(ShortestRest, cancel);
                }
            },
            stoppingToken
        );

    private static Task<IReadOnlyList<StoredLink>> DueByAsync(
        IQuerySession session,
        DateTimeOffset time,
        int most,
        CancellationToken cancel
    ) => session.QueryAsync<StoredLink>($"where {DueSql} <= ? order by {DueSql} limit ?", cancel, time.ToUnixTimeMilliseconds(), most);

    private async Task<TimeSpan> TimeToNextAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await DueByAsync(session, clock.GetUtcNow() + LongestRest, most: 1, cancel) is [var next]
            ? next.Link.ExpiresAt!.Value - clock.GetUtcNow()
            : LongestRest;
    }

    private async Task EndWhatIsDueAsync(CancellationToken cancel)
    {
        var seen = await examinations.SeeInputsAsync(cancel);
        await journal.WriteAsync(
            ServiceNames.Registry,
            async transaction =>
            {
                var due = await DueByAsync(transaction.Session, transaction.Now, MostAtOnce, cancel);
                return due.Select(stored => transaction.Append(stored.Id, Decide(stored.Link, seen.At(transaction)))).ToList();
            },
            cancel
        );
    }
}
