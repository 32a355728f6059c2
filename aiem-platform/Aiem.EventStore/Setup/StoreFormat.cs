using Aiem.EventStore.Journaling;
using Aiem.ServiceDefaults.Settings;
using Npgsql;

namespace Aiem.EventStore.Setup;

/// <summary>Keeps a program from opening, and so from damaging, what a later release has written.</summary>
public static class StoreFormat
{
    /// <summary>
    /// Raise it with any change that an earlier program would misread or undo: a new kind of event, a new field in one, or another table.
    /// A store with no version recorded is version 1.
    /// </summary>
    public const int Version = 3;

    internal static string TableOf(StoreDefinition definition) => $"{definition.Schema}.store_format";

    /// <summary>Under the service's lock, and before anything is migrated.</summary>
    internal static async Task ClaimAsync(NpgsqlConnection connection, StoreDefinition definition, CancellationToken cancel)
    {
        var schema = definition.Schema;
        var table = TableOf(definition);
        await using var claim = new NpgsqlCommand(
            $"""
            do $$ begin if to_regnamespace('{schema}') is null then create schema {schema}; end if; end $$;
            create table if not exists {table} (version int primary key, since timestamptz not null default now());
            insert into {table} (version) select {Version} where not exists (select from {table} where version >= {Version});
            select max(version) from {table}
            """,
            connection
        );
        if (await claim.ExecuteScalarAsync(cancel) is int stored and > Version)
        {
            throw new StartupException(
                $"The store of the {definition.Name} has format {stored}, and this release knows only up to {Version}. Run the release that wrote it, or a later one."
            );
        }
    }
}
