namespace Aiem.Contracts;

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
