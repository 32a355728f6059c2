using System.Net.Sockets;
using System.Text.Json;
using Aiem.EventStore.Auditing;
using Aiem.EventStore.Commands;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Outbox;
using Aiem.EventStore.Queries;
using Aiem.EventStore.Subscriptions;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Settings;
using JasperFx;
using JasperFx.Events;
using Marten;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using Weasel.Core;

namespace Aiem.EventStore.Setup;

/// <summary>Gives a service a Marten store in a schema of its own.</summary>
internal static class StoreSetup
{
    // Five services must fit in the 100 connections that PostgreSQL allows by default.
    private const int MaxConnections = 12;
    private const int CommandTimeoutSeconds = 600;
    private const int IdleConnectionSeconds = 30;

    public static IServiceCollection AddStore(this IServiceCollection services, StoreDefinition definition, ServiceSettings settings)
    {
        var address = AddressWithDefaults(definition, settings);
        return services
            .AddSingleton(definition)
            .AddSingleton(_ => NpgsqlDataSource.Create(address))
            .AddSingleton<IDocumentStore>(provider =>
                DocumentStore.For(store =>
                {
                    store.Connection(provider.GetRequiredService<NpgsqlDataSource>());
                    store.CommandTimeout = address.CommandTimeout;
                    Configure(store, definition);
                })
            )
            .AddScoped(provider => provider.GetRequiredService<IDocumentStore>().QuerySession())
            .AddSingleton<Journal>()
            .AddSingleton<CommandRunner>()
            .AddSingleton<AsOfReader>()
            .AddSingleton<LeaderLease>()
            .AddSingleton<LiveFeeds>()
            .AddSingleton<StoreAudit>()
            .AddHostedService<CommitListener>()
            .AddReadiness("store", async (provider, cancel) =>
            {
                await provider.GetRequiredService<Journal>().RefreshHeadsAsync(cancel);
                return HealthStatus.Healthy;
            });
    }

    /// <summary>Creates or migrates the schema, under the service's lock so that replicas can start together.</summary>
    public static async Task OpenAsync(IServiceProvider services, CancellationToken cancel)
    {
        var definition = services.GetRequiredService<StoreDefinition>();
        try
        {
            await using var connection = await services.GetRequiredService<NpgsqlDataSource>().OpenConnectionAsync(cancel);
            await MigrateAsync(services.GetRequiredService<IDocumentStore>(), connection, definition, cancel);
            await services.GetRequiredService<Journal>().RefreshHeadsAsync(cancel);
        }
        catch (Exception error) when (error is NpgsqlException or SocketException || error.InnerException is NpgsqlException)
        {
            throw PostgresAddress.Unusable(PostgresAddress.From(services.GetRequiredService<ServiceSettings>()), error);
        }
    }

    private static NpgsqlConnectionStringBuilder AddressWithDefaults(StoreDefinition definition, ServiceSettings settings)
    {
        var address = PostgresAddress.From(settings);
        address.ApplicationName ??= $"aiem {definition.Name}";

        // ShouldSerialize tells whether the operator's connection string has the keyword.
        if (!address.ShouldSerialize("Maximum Pool Size"))
        {
            address.MaxPoolSize = MaxConnections;
        }

        if (!address.ShouldSerialize("Command Timeout"))
        {
            address.CommandTimeout = CommandTimeoutSeconds;
        }

        if (!address.ShouldSerialize("Connection Idle Lifetime"))
        {
            address.ConnectionIdleLifetime = IdleConnectionSeconds;
        }

        return address;
    }

    private static async Task MigrateAsync(
        IDocumentStore store,
        NpgsqlConnection connection,
        StoreDefinition definition,
        CancellationToken cancel
    )
    {
        await connection.ExecuteAsync(Journal.LockSql("pg_advisory_lock", definition), cancel);
        await StoreFormat.ClaimAsync(connection, definition, cancel);
        await Migration.ApplyAsync(store, connection, definition, cancel);
        await connection.ExecuteAsync(FeedIndex.CreateSql(definition.Schema), cancel);
        foreach (var index in definition.Indexes)
        {
            await connection.ExecuteAsync(index.CreateSql(definition.Schema), cancel);
        }

        await connection.ExecuteAsync(Journal.LockSql("pg_advisory_unlock", definition), cancel);
    }

    private static void Configure(StoreOptions store, StoreDefinition definition)
    {
        store.DatabaseSchemaName = definition.Schema;
        store.AutoCreateSchemaObjects = AutoCreate.None;
        store.UseSystemTextJsonForSerialization(new JsonSerializerOptions(AiemJson.Options), EnumStorage.AsInteger, Casing.CamelCase);

        // No retries. One would run in a new transaction, outside the lock, and without what the first one had written in bulk.
        store.ConfigurePolly(_ => { });
        store.ConfigureWritePolly(_ => { });
        store.Events.StreamIdentity = StreamIdentity.AsString;
        store.Events.IgnoreIndex(FeedIndex.Name);
        foreach (var eventType in definition.Feeds.SelectMany(feed => feed.Events))
        {
            store.Events.MapEventType(eventType, EventNames.Of(eventType));
        }

        store.Schema.For<FeedHead>().DocumentAlias(FeedHead.Alias);
        store.Schema.For<RelayCheckpoint>().DocumentAlias("relay_checkpoint");
        store.Schema.For<Receipt>().DocumentAlias("receipt");
        definition.ConfigureDocuments(store);
        foreach (var projection in definition.CreateProjections())
        {
            projection.Register(store, definition.Indexes.Select(index => index.Name));
        }
    }
}
