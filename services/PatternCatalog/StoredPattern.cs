using JasperFx.Events;
using Marten.Events.Aggregation;

namespace Aiem.PatternCatalog;

/// <summary>A pattern's latest version. The earlier ones are the events of its stream.</summary>
public sealed record StoredPattern(string Id, PatternVersion Latest)
{
    public static PatternVersion VersionIn(IEvent stored) =>
        stored.Data switch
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
            _ => throw new InvalidDataException($"A pattern's stream holds the event {stored.EventTypeName}."),
        };
}

public sealed class StoredPatternProjection : SingleStreamProjection<StoredPattern, string>
{
    public override StoredPattern Evolve(StoredPattern? snapshot, string id, IEvent e) => new(id, StoredPattern.VersionIn(e));
}
