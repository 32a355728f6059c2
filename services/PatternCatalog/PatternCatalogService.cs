using Aiem.PatternCatalog.Editing;
using Aiem.PatternCatalog.Reading;
using JasperFx.Events.Projections;

namespace Aiem.PatternCatalog;

public sealed class PatternCatalogService : ServiceDefinition
{
    public override string Name => ServiceNames.Catalog;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } = [new(Feeds.Patterns, [typeof(PatternAdded), typeof(PatternChanged)])];

    public override void ConfigureStore(StoreOptions store)
    {
        store.Schema.For<StoredPattern>().DocumentAlias("pattern");
        store.Projections.Add(new StoredPatternProjection(), ProjectionLifecycle.Inline);
    }

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var patterns = api.MapGroup("/patterns").WithTags("patterns");
        PutPattern.Map(patterns);
        ReadPatterns.Map(patterns.MapGroup("").Reflects(Feeds.Patterns));
        ImportPatterns.Map(api);
        api.MapFeed(Feeds.Patterns).Reflects(Feeds.Patterns);
    }
}
