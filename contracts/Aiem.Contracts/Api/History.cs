using System.Text.Json;

namespace Aiem.Contracts;

/// <summary>One event in a link's life.</summary>
public sealed record LinkHistoryEntry
{
    /// <summary>LinkAdded or LinkChanged.</summary>
    public required string Type { get; init; }

    /// <summary>In the links feed.</summary>
    public required long Position { get; init; }

    public required DateTimeOffset At { get; init; }

    /// <summary>The name of the key, the user or the service.</summary>
    public required string Actor { get; init; }

    public required string Reason { get; init; }

    /// <summary>As the event left it.</summary>
    public required Link Link { get; init; }

    /// <summary>Empty for the event that added it.</summary>
    public required IReadOnlyList<FieldChange> Changes { get; init; }

    public Decision? Decision { get; init; }

    /// <summary>The id of the planning job, if the event applies its plan.</summary>
    public string? Plan { get; init; }

    public required string Hash { get; init; }
}

/// <summary>A field that differs. A side on which it was absent is absent here too.</summary>
public sealed record FieldChange
{
    /// <summary>A JSON path, such as a.antenna.gainDbi.</summary>
    public required string Field { get; init; }

    public JsonElement? Before { get; init; }

    public JsonElement? After { get; init; }
}

/// <summary>Something that differs between two times. A side on which it did not exist is absent.</summary>
public sealed record Difference<T>
    where T : class
{
    public required string Id { get; init; }

    public T? Before { get; init; }

    public T? After { get; init; }

    /// <summary>Empty unless it has both sides.</summary>
    public required IReadOnlyList<FieldChange> Changes { get; init; }
}
