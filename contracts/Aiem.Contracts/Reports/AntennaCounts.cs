namespace Aiem.Contracts;

/// <summary>How many antennas got their pattern in each way.</summary>
/// <param name="Named">They name it.</param>
/// <param name="Matched">Their model found it.</param>
/// <param name="Fallback">The rule set chose it.</param>
/// <param name="Missing">They have none.</param>
public sealed record AntennaCounts(int Named, int Matched, int Fallback, int Missing);
