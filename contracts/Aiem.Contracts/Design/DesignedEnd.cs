namespace Aiem.Contracts;

public sealed record DesignedEnd
{
    public required Station Station { get; init; }

    /// <summary>As filed, or else from the terrain.</summary>
    public double? GroundElevationM { get; init; }

    /// <summary>Clockwise from true north.</summary>
    public required double AzimuthDeg { get; init; }

    /// <summary>Up is positive, at the median k.</summary>
    public double? VerticalAngleDeg { get; init; }
}
