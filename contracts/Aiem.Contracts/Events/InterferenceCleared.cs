namespace Aiem.Contracts;

/// <summary>An alert closed.</summary>
public sealed record InterferenceCleared : AlertEvent
{
    public required ClearedReason Reason { get; init; }
}
