using Aiem.EventStore.Projections;
using Aiem.Input.Text;

namespace Aiem.PatternCatalog.Patterns;

/// <summary>A pattern's latest version. The earlier ones are the events of its stream.</summary>
public sealed record StoredPattern(string Id, PatternVersion Latest) : IStreamDocument
{
    public static Type[] Events => [typeof(PatternAdded), typeof(PatternChanged)];

    public static RefusalException NoSuchPattern(string id) => RefusalException.NotFound($"There is no pattern {PlainText.Quote(id)}.");

    public static async Task<PatternVersion> LoadLatestAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        var stored = await session.LoadAsync<StoredPattern>(id, cancel);
        return stored?.Latest ?? throw NoSuchPattern(id);
    }

    public static PatternVersion VersionIn(FeedEvent happened) =>
        happened switch
        {
            PatternAdded added => new()
            {
                Version = 1,
                At = added.At,
                Actor = added.Actor,
                Pattern = added.Pattern,
            },
            PatternChanged changed => new()
            {
                Version = changed.Version,
                At = changed.At,
                Actor = changed.Actor,
                Pattern = changed.Pattern,
            },
            _ => throw new InvalidDataException($"A pattern's stream holds the event {happened.GetType().Name}."),
        };
}
