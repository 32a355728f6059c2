using Aiem.Radio.Geometry;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Links;

/// <summary>
/// The path levels between two stations, for each class of either. Geometry and antennas are the dear part of a case, so they are worked
/// out once here, and serve every pair of channels. It is reused from pair to pair, by one thread.
/// </summary>
internal sealed class Paths(InterferenceMethod method)
{
    private const int MostClasses = 8;

    private readonly double[] levelsDbm = new double[MostClasses * MostClasses];

    public CaseKind Kind { get; private set; }

    /// <summary>+∞ if any level is.</summary>
    public double HighestDbm { get; private set; }

    /// <summary>
    /// −∞ for no case. A case that cannot be computed is +∞, so that no plan passes as clean by hiding one. If it was unknown as filed, no
    /// plan is to blame, and it counts as none.
    /// </summary>
    public double LevelDbm(int victimClass, int interfererClass) => levelsDbm[victimClass * MostClasses + interfererClass];

    /// <returns>Whether any tuning makes a case.</returns>
    public bool Trace(Terminal filedVictim, ReadOnlySpan<Terminal> victims, Terminal filedInterferer, ReadOnlySpan<Terminal> interferers)
    {
        HighestDbm = double.NegativeInfinity;
        if (!Place.AreWithin(method.VictimsOf(filedInterferer).DistanceKm + 1, filedVictim.Place.Up, filedInterferer.Place.Up))
        {
            return false;
        }

        var (distanceKm, facing) = (filedVictim.DistanceKmTo(filedInterferer), new Facing(filedVictim, filedInterferer));
        Kind = method.KindOf(filedVictim, filedInterferer, distanceKm);
        for (var row = 0; row < victims.Length; row++)
        {
            for (var column = 0; column < interferers.Length; column++)
            {
                var (victim, interferer) = (victims[row], interferers[column]);
                var levelDbm = method.PathLevelDbm(
                    victim,
                    interferer,
                    Kind,
                    distanceKm,
                    new(victim, interferer, facing.VictimOffAxisDeg, facing.InterfererOffAxisDeg)
                );
                if (double.IsNaN(levelDbm))
                {
                    levelDbm = method.IsUnknown(filedVictim, filedInterferer) ? double.NegativeInfinity : double.PositiveInfinity;
                }

                (levelsDbm[row * MostClasses + column], HighestDbm) = (levelDbm, Math.Max(HighestDbm, levelDbm));
            }
        }

        return HighestDbm > double.NegativeInfinity;
    }

    /// <summary>The level and margin of a case on the traced path. Null if this tuning makes none.</summary>
    public (double LevelDbm, double MarginDb)? Judge(Terminal victim, int victimClass, Terminal interferer, int interfererClass) =>
        LevelDbm(victimClass, interfererClass) is > double.NegativeInfinity and var pathDbm
        && method.Tune(victim, interferer, Kind) is { } tuning
            ? (pathDbm - tuning.LossDb, tuning.AllowedDbm - pathDbm)
            : null;
}
