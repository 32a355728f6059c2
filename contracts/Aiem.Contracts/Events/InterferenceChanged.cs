namespace Aiem.Contracts;

/// <summary>An alert's culprits changed, or its worst margin rounded to 0.01 dB.</summary>
public sealed record InterferenceChanged : AlertEvent
{
    public required Alert Alert { get; init; }
}
