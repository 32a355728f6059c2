using Aiem.ServiceDefaults.Hosting;
using Npgsql;

namespace Aiem.ServiceDefaults.Storage;

/// <summary>Raises the journal's heads on every commit, whichever process made it, through LISTEN and NOTIFY.</summary>
internal sealed class CommitListener(NpgsqlDataSource database, Journal journal, ServiceDefinition service, ILogger<CommitListener> logger)
    : BackgroundService
{
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(10);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new Perseverance("Listening for commits", logger).RunAsync(ListenAsync, stoppingToken);

    private async Task ListenAsync(Perseverance attempt, CancellationToken cancel)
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
            // Listening again after a silence shows up a connection that died without a word.
            await using var listen = new NpgsqlCommand($"listen {Journal.SchemaOf(service)}", connection) { CommandTimeout = 10 };
            await listen.ExecuteNonQueryAsync(cancel);
            await journal.RefreshHeadsAsync(cancel);
            attempt.Succeeded();
            while (await connection.WaitAsync(LongestSilence, cancel)) { }
        }
    }
}
