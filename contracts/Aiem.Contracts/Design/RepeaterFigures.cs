namespace Aiem.Contracts;

/// <param name="AngleDeg">Between the two legs.</param>
/// <param name="InsertionLossDb">Against free space from end to end.</param>
/// <param name="CarrierToDirectDb">The repeated signal over the one that comes directly. Absent if the direct path has no profile.</param>
public sealed record RepeaterFigures(double GainDb, double AngleDeg, double InsertionLossDb, double? CarrierToDirectDb);
