using System.Text.Json.Serialization;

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

/// <summary>A pattern held against a mask.</summary>
public sealed record AntennaCheck
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required CheckOutcome Outcome { get; init; }

    /// <summary>The tightest ETSI class that it meets, whichever mask it was held against. Absent if it meets none.</summary>
    public string? ClassReached { get; init; }

    /// <summary>The tightest that its curves meet, if it lacks a curve that the class also limits.</summary>
    public string? ClassReachedInPart { get; init; }

    /// <summary>The least of its cuts' margins.</summary>
    public double? WorstMarginDb { get; init; }

    /// <summary>Off boresight, on either side.</summary>
    public double? WorstAngleDeg { get; init; }

    public required IReadOnlyList<CutMargin> Cuts { get; init; }

    /// <summary>By how much it may exceed the mask.</summary>
    public required double ToleranceDb { get; init; }

    public required IReadOnlyList<string> Failures { get; init; }

    /// <summary>What the mask limits, and the pattern does not tell.</summary>
    public required IReadOnlyList<string> NotEvaluated { get; init; }

    public required Mask Mask { get; init; }
}

/// <summary>Where one cut comes nearest to its mask, or goes furthest over it.</summary>
/// <param name="Cut">The curve's name in the pattern, or elevation.</param>
/// <param name="MarginDb">Negative where it is over the mask.</param>
public sealed record CutMargin(string Cut, double MarginDb, double AngleDeg);

[JsonConverter(typeof(CamelCaseEnumConverter<CheckOutcome>))]
public enum CheckOutcome
{
    Passes,
    NotEvaluated,
    Fails,
}
