using System.Net.ServerSentEvents;
using System.Text.Json;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Client;

/// <summary>Follows the live alert feed, and after a dropped connection resumes where it left off.</summary>
internal sealed class AlertFollower(AiemClient client, Action<AlertEvent> onEvent)
{
    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromSeconds(1);

    // A connection can die without a word. Opening a new one now and then costs nothing and misses nothing.
    private static readonly TimeSpan LongestConnection = TimeSpan.FromMinutes(2);

    private long position;
    private bool lost;

    public async Task RunAsync(long after, CancellationToken stop)
    {
        position = after;
        Notices.Say("Following alerts. Ctrl+C stops.");
        while (!stop.IsCancellationRequested)
        {
            using var connection = CancellationTokenSource.CreateLinkedTokenSource(stop);
            connection.CancelAfter(LongestConnection);
            try
            {
                await ReadAsync(connection.Token);
            }
            catch (Exception error)
                when (error is ServerException { MayPass: true } or IOException or HttpRequestException or OperationCanceledException)
            {
                // Told below, like a feed that the server ended.
            }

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

    private void SetLost(bool now)
    {
        if (lost != now)
        {
            Notices.Say(now ? "The connection to the server was lost. Trying again…" : "Connected again. Nothing was missed.");
        }

        lost = now;
    }
}
