namespace Aiem.Contracts;

/// <summary>One rule of clearance, at the point where it is nearest to failing.</summary>
public sealed record ClearanceResult
{
    public required double K { get; init; }

    public required double RequiredFresnelFraction { get; init; }

    /// <summary>The clearance over the first zone's radius. It is negative if the ray is blocked.</summary>
    public required double FresnelFraction { get; init; }

    public required double ClearanceM { get; init; }

    public required double DistanceKm { get; init; }

    /// <summary>Delta-Bullington, at this k.</summary>
    public required double DiffractionLossDb { get; init; }

    public required bool Met { get; init; }
}
