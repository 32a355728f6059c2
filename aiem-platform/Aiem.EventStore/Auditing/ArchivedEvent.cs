using System.Text.Json;

namespace Aiem.EventStore.Auditing;

/// <summary>A line of an archive's feed.</summary>
public sealed record ArchivedEvent
{
    public required string Stream { get; init; }

    public required string Type { get; init; }

    public required JsonElement Event { get; init; }
}
