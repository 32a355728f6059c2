namespace Aiem.Formats.Cells;

/// <summary>A latitude or longitude as one cell states it, before any convention about its sign is applied.</summary>
/// <param name="Parts">Degrees, and perhaps minutes and seconds, all unsigned.</param>
/// <param name="Sign">'+', '-' or null.</param>
/// <param name="Hemisphere">N, S, E, W or null.</param>
internal sealed record WrittenAngle(double[] Parts, char? Sign, char? Hemisphere);
