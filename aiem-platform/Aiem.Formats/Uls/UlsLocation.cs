namespace Aiem.Formats.Uls;

/// <summary>A row of the table LO.</summary>
internal sealed record UlsLocation(double? LatitudeDeg, double? LongitudeDeg, double? GroundElevationM, string? Name);
