using Aiem.ServiceDefaults.Background;
using Npgsql;

namespace Aiem.EventStore.Journaling;

/// <summary>
/// Gives a duty to one of a service's replicas. The lease is a lock in PostgreSQL, which ends with its holder's connection. Two may overlap
/// for a moment, so a duty must be safe to do twice.
/// </summary>
public sealed class LeaderLease(NpgsqlDataSource database, StoreDefinition definition)
{
    private const int QueryTimeoutSeconds = 10;

    private static readonly TimeSpan CheckInterval = TimeSpan.FromSeconds(1);

    /// <summary>Waits for the lease, and then works until the work ends. If the lease is lost it stops the work, and throws.</summary>
    public async Task RunAsync(string duty, RetryLoop retry, Func<CancellationToken, Task> work, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);

        // The timeout frees the lease of a machine that vanished without closing its connection.
        await using var lease = await connection.BeginTransactionAsync(cancel);
        await QueryAsync("select set_config('idle_in_transaction_session_timeout', '30s', true) is not null");
        while (!await QueryAsync($"select pg_try_advisory_xact_lock(hashtextextended('{definition.Schema} {duty}', 0))"))
        {
            retry.Succeeded();
            await Task.Delay(CheckInterval, cancel);
        }

        retry.Succeeded();
        using var held = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var working = work(held.Token);
        try
        {
            while (await Task.WhenAny(working, Task.Delay(CheckInterval, cancel)) != working)
            {
                // This throws if the connection, and with it the lease, is lost.
                await QueryAsync("select true");
            }
        }
        finally
        {
            await held.CancelAsync();
            await working.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await working;

        async Task<bool> QueryAsync(string sql)
        {
            await using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = QueryTimeoutSeconds };
            return await command.ExecuteScalarAsync(cancel) is true;
        }
    }
}
