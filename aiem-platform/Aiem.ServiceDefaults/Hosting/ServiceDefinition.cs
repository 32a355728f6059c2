using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Settings;
using MassTransit;

namespace Aiem.ServiceDefaults.Hosting;

/// <summary>What makes one service differ from the others. The same definition runs as a program of its own or inside <c>aiem serve</c>.</summary>
public abstract class ServiceDefinition
{
    /// <summary>Also names its schema, its queue and its address among the settings.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it sends messages on the bus.</summary>
    public virtual bool Publishes => false;

    /// <summary>Attaches handlers to the service's queue. Null if it consumes nothing.</summary>
    public virtual Action<IReceiveEndpointConfigurator, IServiceProvider>? Subscribe => null;

    public virtual void AddServices(IServiceCollection services, ServiceSettings settings) { }

    /// <summary>Decides who gets in. Only the gateway faces callers; every other service takes the service secret alone.</summary>
    public virtual void Admit(WebApplication app) => Caller.UseServiceSecret(app);

    /// <param name="api">The routes under /api/v1.</param>
    public abstract void MapRoutes(RouteGroupBuilder api);

    /// <summary>Runs once the storage is open, before any call is taken.</summary>
    public virtual Task PrepareAsync(IServiceProvider services, CancellationToken cancel) => Task.CompletedTask;

    /// <summary>A service that stores anything overrides this and the next two, as the event store's base class does.</summary>
    protected internal virtual void AddStorage(IServiceCollection services, ServiceSettings settings) { }

    protected internal virtual void MapStorageRoutes(RouteGroupBuilder api) { }

    protected internal virtual Task OpenStorageAsync(IServiceProvider services, CancellationToken cancel) => Task.CompletedTask;
}
