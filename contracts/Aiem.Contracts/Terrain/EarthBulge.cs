namespace Aiem.Contracts;

/// <param name="K">The effective radius of the Earth, as a multiple of the true one.</param>
public sealed record EarthBulge(double K, IReadOnlyList<double> HeightsM);
