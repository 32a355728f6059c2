namespace Aiem.Contracts;

/// <summary>The path worksheet of one link.</summary>
public sealed record HopDesign
{
    public required string Link { get; init; }

    public required DesignOutcome Outcome { get; init; }

    /// <summary>What it fails on.</summary>
    public required IReadOnlyList<string> Failures { get; init; }

    /// <summary>What could not be worked out, and why.</summary>
    public required IReadOnlyList<string> NotEvaluated { get; init; }

    /// <summary>On the WGS 84 ellipsoid, and by way of any repeater.</summary>
    public required double DistanceKm { get; init; }

    public required Polarization Polarization { get; init; }

    public required double ObjectivePercent { get; init; }

    public required DesignedEnd A { get; init; }

    public required DesignedEnd B { get; init; }

    /// <summary>One from a to b or, with a repeater, one to it and one from it.</summary>
    public required IReadOnlyList<DesignedLeg> Legs { get; init; }

    /// <summary>One for each end that transmits.</summary>
    public required IReadOnlyList<DesignedDirection> Directions { get; init; }

    /// <summary>Where a model was used outside the range that it was made for, and what looks like a slip in the filing.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The models, and every figure that was not given.</summary>
    public required IReadOnlyList<string> Assumptions { get; init; }
}
