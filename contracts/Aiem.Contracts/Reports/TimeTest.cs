namespace Aiem.Contracts;

/// <summary>The level that is exceeded for a share of the year, against its limit.</summary>
public sealed record TimeTest(double TimePercent, double PathLossDb, double LevelDbm, double LimitDbm, double MarginDb);
