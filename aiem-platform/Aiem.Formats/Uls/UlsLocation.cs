namespace Aiem.Formats.Uls;

internal sealed record UlsLocation(double? LatitudeDeg, double? LongitudeDeg, double? GroundElevationM, string? Name);
