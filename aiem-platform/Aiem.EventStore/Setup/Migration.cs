using System.Security.Cryptography;
using System.Text;
using Aiem.EventStore.Journaling;
using JasperFx;
using Marten;
using Npgsql;

namespace Aiem.EventStore.Setup;

/// <summary>
/// Has Marten migrate a schema, unless it has been brought to this very definition before, since comparing it with the catalog costs half of a start.
/// Weasel's own fingerprints lie in the public schema, where a service may not write, and would outlive a schema that was dropped.
/// </summary>
internal static class Migration
{
    /// <summary>Under the service's lock, and after the format has been claimed.</summary>
    public static async Task ApplyAsync(
        IDocumentStore store,
        NpgsqlConnection connection,
        StoreDefinition definition,
        CancellationToken cancel
    )
    {
        var table = StoreFormat.TableOf(definition);
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(store.Storage.ToDatabaseScript())));
        await using var read = new NpgsqlCommand($"select obj_description('{table}'::regclass, 'pg_class')", connection);
        if (fingerprint.Equals(await read.ExecuteScalarAsync(cancel)))
        {
            return;
        }

        // A migration that breaks off leaves a schema of neither definition.
        await RecordAsync("null");
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        await RecordAsync($"'{fingerprint}'");

        async Task RecordAsync(string literal)
        {
            await using var record = new NpgsqlCommand($"comment on table {table} is {literal}", connection);
            await record.ExecuteNonQueryAsync(cancel);
        }
    }
}
