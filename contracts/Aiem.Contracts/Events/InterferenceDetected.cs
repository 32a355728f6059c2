namespace Aiem.Contracts;

/// <summary>A receiver became interfered.</summary>
public sealed record InterferenceDetected : AlertEvent
{
    public required Alert Alert { get; init; }
}
