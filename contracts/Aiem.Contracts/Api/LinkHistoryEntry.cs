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
