namespace Aiem.Contracts;

/// <summary>The least heights above the ground that meet every rule.</summary>
/// <param name="StartM">With the other antenna as it is.</param>
/// <param name="EndM">With the other antenna as it is.</param>
/// <param name="BothM">With equal masts.</param>
public sealed record LowestHeights(double StartM, double EndM, double BothM);
