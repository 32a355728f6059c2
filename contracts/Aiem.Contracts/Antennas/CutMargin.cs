namespace Aiem.Contracts;

/// <summary>Where one cut comes nearest to its mask, or goes furthest over it.</summary>
/// <param name="Cut">The curve's name in the pattern, or elevation.</param>
/// <param name="MarginDb">Negative where it is over the mask.</param>
public sealed record CutMargin(string Cut, double MarginDb, double AngleDeg);
