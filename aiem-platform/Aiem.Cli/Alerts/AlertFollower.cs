using System.Net.ServerSentEvents;
using System.Text.Json;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Alerts;

/// <summary>Follows the live alert feed, and after a dropped connection resumes where it left off.</summary>
internal sealed class AlertFollower(AiemClient client, Action<AlertEvent> onEvent)
{
    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan NotEvaluatedCheckInterval = TimeSpan.FromSeconds(2);

    // A connection can die unnoticed. Opening a new one now and then costs nothing and misses nothing.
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
            await IgnoreOutageAsync(ReadAsync(connection.Token));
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
        var stream = await response.Content.ReadAsStreamAsync(cancel);
        await foreach (var item in SseParser.Create(stream).EnumerateAsync(cancel))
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
            await IgnoreOutageAsync(CheckAsync());
        }

        async Task CheckAsync()
        {
            await Task.Delay(NotEvaluatedCheckInterval, stop);
            var probe = await client.GetAsync<JsonElement>("not-evaluated?limit=1", stop);
            if (probe.Positions.SequenceEqual(seen))
            {
                return;
            }

            var current = await client.ListAsync<NotEvaluated>("not-evaluated", "", stop);
            Notices.NotEvaluated([.. current.Body.Except(known)]);
            seen = current.Positions;
            known = [.. current.Body];
        }
    }

    private static async Task IgnoreOutageAsync(Task call)
    {
        try
        {
            await call;
        }
        catch (Exception error)
            when (error is ServerException { IsTransient: true } or IOException or HttpRequestException or OperationCanceledException)
        {
            // The caller tries again.
        }
    }

    private void SetLost(bool isLost)
    {
        if (lost == isLost)
        {
            return;
        }

        Notices.Say(isLost ? "The connection to the server was lost. Trying again…" : $"Connected again, from position {position}.");
        lost = isLost;
    }
}
