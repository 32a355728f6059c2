namespace Aiem.Formats.Patterns;

internal readonly record struct Sample(double AngleDeg, double Value, int Line);
