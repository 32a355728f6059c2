namespace Aiem.Contracts;

/// <summary>The T/I that one model of receiver needs against one model of transmitter.</summary>
public sealed record ThresholdToInterferenceCurve
{
    /// <summary>The radio of the receiving station.</summary>
    public required string VictimRadio { get; init; }

    /// <summary>The radio of the transmitting station.</summary>
    public required string InterfererRadio { get; init; }

    public required IReadOnlyList<ThresholdToInterferencePoint> Points { get; init; }
}
