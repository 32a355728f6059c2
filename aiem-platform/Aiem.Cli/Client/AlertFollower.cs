using System.Net.ServerSentEvents;
using System.Text.Json;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Client;

/// <summary>Follows the live alert feed, and after a dropped connection resumes where it left off.</summary>
internal sealed class AlertFollower(AiemClient client, Action<AlertEvent> onEvent)
{
    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan NotEvaluatedCheckInterval = TimeSpan.FromSeconds(2);

    // A connection can die without a word. Opening a new one now and then costs nothing and misses nothing.
    private static readonly TimeSpan MaxConnectionTime = TimeSpan.FromMinutes(2);

    private long position;
    private bool lost;

    /// <param name="known">What was not evaluated at the start.</param>
    public async Task RunAsync(long after, IEnumerable<NotEvaluated> known, CancellationToken stop)
    {
        position = after;
        Notices.Say("Following alerts. Ctrl+C stops.");
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] watches = [FollowAsync(ended.Token), WatchNotEvaluatedAsync([.. known], ended.Token)];
        await Task.WhenAny(watches);
        await ended.CancelAsync();
        await Task.WhenAll(watches);
    }

    private async Task FollowAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            using var connection = CancellationTokenSource.CreateLinkedTokenSource(stop);
            connection.CancelAfter(MaxConnectionTime);
            await DespiteOutageAsync(ReadAsync(connection.Token));
            if (!connection.IsCancellationRequested)
            {
                SetLost(true);
                await Task.Delay(PauseBeforeRetry, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task ReadAsync(CancellationToken cancel)
    {
        using var response = await client.FollowAsync(Feeds.Alerts, position, cancel);
        SetLost(false);
        await foreach (var item in SseParser.Create(await response.Content.ReadAsStreamAsync(cancel)).EnumerateAsync(cancel))
        {
            var happened = (AlertEvent)JsonSerializer.Deserialize<FeedEvent>(item.Data, AiemJson.Options)!;
            onEvent(happened);
            position = happened.Position;
        }
    }

    /// <summary>A link that cannot be judged raises no alert, and that silence must not pass for "clean".</summary>
    private async Task WatchNotEvaluatedAsync(HashSet<NotEvaluated> known, CancellationToken stop)
    {
        IReadOnlyList<FeedPosition> seen = [];
        while (!stop.IsCancellationRequested)
        {
            await DespiteOutageAsync(CheckAsync());
        }

        async Task CheckAsync()
        {
            await Task.Delay(NotEvaluatedCheckInterval, stop);
            if (!(await client.GetAsync<JsonElement>("not-evaluated?limit=1", stop)).Positions.SequenceEqual(seen))
            {
                (var now, seen, _) = await client.ListAsync<NotEvaluated>("not-evaluated", "", stop);
                Notices.NotEvaluated([.. now.Except(known)]);
                known = [.. now];
            }
        }
    }

    private static async Task DespiteOutageAsync(Task call)
    {
        try
        {
            await call;
        }
        catch (Exception error)
            when (error is ServerException { MayPass: true } or IOException or HttpRequestException or OperationCanceledException)
        {
            // The caller tries again.
        }
    }

    private void SetLost(bool now)
    {
        if (lost != now)
        {
            Notices.Say(now ? "The connection to the server was lost. Trying again…" : $"Connected again, from position {position}.");
        }

        lost = now;
    }
}
