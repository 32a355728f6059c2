namespace Aiem.Contracts;

public sealed record Finding
{
    /// <summary>highLowClash, adjacentBands, oddRing, reuseAngle, intermodulation, belowThreshold, lowGain, patternOutOfBand,
    /// patternOffBoresight, unapprovedAntenna, doubtfulElevation or unusableFrequency.</summary>
    public required string Kind { get; init; }

    public required IReadOnlyList<string> Links { get; init; }

    public required string Message { get; init; }
}
