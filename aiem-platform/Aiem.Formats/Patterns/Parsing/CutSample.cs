namespace Aiem.Formats.Patterns.Parsing;

internal readonly record struct CutSample(double AngleDeg, double Value, int Line);
