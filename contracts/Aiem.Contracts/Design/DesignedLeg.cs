namespace Aiem.Contracts;

/// <summary>One stretch of line of sight. Without terrain it has only its length and inclination.</summary>
public sealed record DesignedLeg
{
    public required double DistanceKm { get; init; }

    public double? InclinationMrad { get; init; }

    /// <summary>At the link's lower frequency, where the Fresnel zone is widest.</summary>
    public ProfileDrawing? Profile { get; init; }

    public IReadOnlyList<ClearanceResult> Clearances { get; init; } = [];

    public LowestHeights? LowestAntennaHeights { get; init; }

    public ReflectionPoint? Reflection { get; init; }
}
