using Aiem.ServiceDefaults.Background;
using Npgsql;

namespace Aiem.EventStore.Journaling;

/// <summary>Raises the journal's heads on every commit, whichever process made it, through LISTEN and NOTIFY.</summary>
internal sealed class CommitListener(NpgsqlDataSource database, Journal journal, StoreDefinition definition, ILogger<CommitListener> logger)
    : BackgroundService
{
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromSeconds(10);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("Listening for commits", logger).RunAsync(ListenAsync, stoppingToken);

    private async Task ListenAsync(RetryLoop retry, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        connection.Notification += (_, notice) =>
        {
            if (FeedPosition.TryParse(notice.Payload, out var head))
            {
                journal.Heads[head.Feed].RaiseTo(head.Position);
            }
        };

        while (true)
        {
            // Listening again after each idle timeout detects a connection that was dropped silently.
            await using var listen = new NpgsqlCommand($"listen {definition.Schema}", connection) { CommandTimeout = 10 };
            await listen.ExecuteNonQueryAsync(cancel);
            await journal.RefreshHeadsAsync(cancel);
            retry.Succeeded();
            while (await connection.WaitAsync(IdleTimeout, cancel))
            {
                // The handler above has dealt with the notification.
            }
        }
    }
}
