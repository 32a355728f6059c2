namespace Aiem.Contracts;

/// <param name="AntennaHeightM">Above the ground.</param>
/// <param name="GainDbi">Towards the horizon along the path.</param>
/// <param name="CoastKm">Over land to the coast, along the path.</param>
public sealed record LossTerminal(double LatitudeDeg, double LongitudeDeg, double AntennaHeightM, double? GainDbi, double? CoastKm);
