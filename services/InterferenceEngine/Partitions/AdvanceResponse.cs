namespace Aiem.InterferenceEngine.Partitions;

/// <summary>What a partition found in its range.</summary>
/// <param name="IsWhole">Whether it has every alert of the range, and not only those that may have changed.</param>
/// <param name="Alerts">With no times, which are the engine's to give.</param>
/// <param name="Clean">The receivers that are no longer interfered, or no longer in the range.</param>
/// <param name="Pairs">How many pairs were computed for this answer.</param>
/// <param name="Gaps">What the terrain leaves unknown in the range. Null if that has not changed.</param>
public sealed record AdvanceResponse(bool IsWhole, IReadOnlyList<Alert> Alerts, IReadOnlyList<string> Clean, long Pairs, RangeGaps? Gaps);
