using Aiem.EventStore.Auditing;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Outbox;
using Aiem.EventStore.Projections;
using Aiem.EventStore.Setup;
using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Settings;
using Marten;

namespace Aiem.EventStore;

/// <summary>A service that keeps its state as events. It gets a journal, an outbox, and the routes for audit, export and restore.</summary>
public abstract class EventSourcedService : ServiceDefinition
{
    public abstract IReadOnlyList<FeedDefinition> OwnFeeds { get; }

    /// <summary>New ones at each call, since a projection belongs to one store.</summary>
    public abstract IReadOnlyList<IStreamProjection> Projections { get; }

    /// <summary>The indexes that Marten cannot express.</summary>
    public virtual IReadOnlyList<DocumentIndex> Indexes => [];

    public sealed override bool Publishes => OwnFeeds.Any(feed => feed.Published);

    /// <summary>
    /// The stream that an event belongs in, by its own content, or null if it does not say. A hash does not cover the stream, so audits
    /// and restores check it by this.
    /// </summary>
    public abstract string? StreamOf(FeedEvent happened);

    /// <summary>For documents that are no projection.</summary>
    public virtual void ConfigureStore(StoreOptions store) { }

    /// <summary>Runs in the transaction that restores the service's events, for documents that must commit with them.</summary>
    public virtual void OnRestoring(JournalTransaction transaction, ArchiveManifest archive) { }

    protected sealed override void AddStorage(IServiceCollection services, ServiceSettings settings)
    {
        if (Publishes)
        {
            services.AddOutbox();
        }

        var definition = new StoreDefinition
        {
            Name = Name,
            Feeds = OwnFeeds,
            CreateProjections = () => Projections,
            Indexes = Indexes,
            StreamOf = StreamOf,
            ConfigureDocuments = ConfigureStore,
            OnRestoring = OnRestoring,
        };
        services.AddStore(definition, settings);
    }

    protected sealed override void MapStorageRoutes(RouteGroupBuilder api) => JournalRoutes.Map(api);

    protected sealed override Task OpenStorageAsync(IServiceProvider services, CancellationToken cancel) =>
        StoreSetup.OpenAsync(services, cancel);
}
