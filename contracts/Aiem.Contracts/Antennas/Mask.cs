namespace Aiem.Contracts;

/// <summary>The most that an antenna may radiate in each direction.</summary>
public sealed record Mask
{
    public required string Name { get; init; }

    /// <summary>Whether its curves are relative to the antenna's gain. If absent, they are in dBi.</summary>
    public bool? IsRelative { get; init; }

    /// <summary>Each holds on both sides of boresight, from its first angle to its last, which is 180° at most.</summary>
    public required PatternCurves Curves { get; init; }

    /// <summary>For the co-polar vertical cut, above and below the horizon.</summary>
    public IReadOnlyList<CurvePoint>? Elevation { get; init; }

    public double? LeastGainDbi { get; init; }

    /// <summary>Under co, hh or vv: the widest that the beam may be, between the two directions in which it is 3 dB down.</summary>
    public IReadOnlyDictionary<string, double>? WidestBeamsDeg { get; init; }

    /// <summary>What is doubtful about it.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}
