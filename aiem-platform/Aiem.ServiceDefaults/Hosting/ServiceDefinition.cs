using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Storage;
using Marten;
using MassTransit;

namespace Aiem.ServiceDefaults.Hosting;

/// <summary>What makes one service differ from the others. The same definition runs as a program of its own or inside <c>aiem serve</c>.</summary>
public abstract class ServiceDefinition
{
    /// <summary>Also names its schema, its queue and its address among the settings.</summary>
    public abstract string Name { get; }

    public abstract IReadOnlyList<FeedDefinition> OwnFeeds { get; }

    public bool HasStore => OwnFeeds.Count > 0;

    /// <summary>New ones at each call, since a projection belongs to one store.</summary>
    public abstract IReadOnlyList<IStreamProjection> Projections { get; }

    /// <summary>SQL for the indexes that Marten cannot express, by name. Each is the part after <c>create index NAME on SCHEMA.</c></summary>
    public virtual IReadOnlyDictionary<string, string> Indexes { get; } = new Dictionary<string, string>();

    /// <summary>Attaches handlers to the service's queue. Null if it consumes nothing.</summary>
    public virtual Action<IReceiveEndpointConfigurator, IServiceProvider>? Subscribe => null;

    /// <summary>
    /// The stream that an event belongs in, by its own content, or null if it does not say. A hash does not cover the stream, so audits
    /// and restores check it by this.
    /// </summary>
    public abstract string? StreamOf(FeedEvent happened);

    /// <summary>For documents that are no projection.</summary>
    public virtual void ConfigureStore(StoreOptions store) { }

    public virtual void AddServices(IServiceCollection services, ServiceSettings settings) { }

    /// <summary>Decides who gets in. Only the gateway faces callers; every other service takes the service secret alone.</summary>
    public virtual void Admit(WebApplication app) => Caller.UseServiceSecret(app);

    /// <param name="api">The routes under /api/v1.</param>
    public abstract void MapRoutes(RouteGroupBuilder api);

    /// <summary>Runs in the transaction that restores the service's events, for documents that must commit with them.</summary>
    public virtual Task OnRestoringAsync(JournalTransaction transaction, ArchiveManifest archive, CancellationToken cancel) =>
        Task.CompletedTask;

    /// <summary>Runs once the store is open, before any call is taken.</summary>
    public virtual Task PrepareAsync(IServiceProvider services, CancellationToken cancel) => Task.CompletedTask;
}

/// <summary>The services' names, by which they find each other.</summary>
public static class ServiceNames
{
    public const string Gateway = "gateway";
    public const string Registry = "registry";
    public const string Catalog = "catalog";
    public const string Engine = "engine";
    public const string Planner = "planner";
}
