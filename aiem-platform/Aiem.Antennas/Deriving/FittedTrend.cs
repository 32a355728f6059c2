using Aiem.Radio.Antennas;

namespace Aiem.Antennas.Deriving;

/// <param name="Points">How many worst cases it was fitted through.</param>
public sealed record FittedTrend(Trend Trend, int Points, double RSquared);
