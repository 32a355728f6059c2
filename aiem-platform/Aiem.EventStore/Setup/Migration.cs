using System.Security.Cryptography;
using System.Text;
using Aiem.EventStore.Journaling;
using JasperFx;
using Marten;
using Npgsql;

namespace Aiem.EventStore.Setup;

/// <summary>
/// Has Marten migrate a schema. Comparing it with PostgreSQL's catalog takes half the time of a start, so that is skipped if the schema has the
/// fingerprint of Marten's present script, which is kept as a comment on the format's table. Weasel's own fingerprints will not do: they are in
/// the public schema, where a service may not write, and would outlive a schema that was dropped.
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

        // A migration that breaks off leaves a schema that matches neither fingerprint, so the old one is removed first.
        await connection.ExecuteAsync($"comment on table {table} is null", cancel);
        await store.Storage.ApplyAllConfiguredChangesToDatabaseAsync(AutoCreate.CreateOrUpdate);
        await connection.ExecuteAsync($"comment on table {table} is '{fingerprint}'", cancel);
    }
}
