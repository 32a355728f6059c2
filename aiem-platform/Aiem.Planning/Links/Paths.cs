using Aiem.Radio.Geometry;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Links;

/// <summary>
/// The path levels between two stations, for each class of either. Geometry and antennas are the dear part of a case, so they are worked
/// out once here, and serve every pair of channels. It is reused from pair to pair, by one thread.
/// </summary>
internal sealed class Paths(InterferenceMethod method, UnknownCases unknown)
{
    private const int MostClasses = 8;

    private readonly double[] levelsDbm = new double[MostClasses * MostClasses];

    private (Terminal Victim, Terminal Interferer) filed;

    public CaseKind Kind { get; private set; }

    /// <summary>+∞ if any level is.</summary>
    public double HighestDbm { get; private set; }

    /// <summary>Of a tuning that is near enough in frequency to make a case. It is −∞ for no case, and +∞ for an unknown one that bars it.</summary>
    public double LevelDbm(Terminal victim, int victimClass, Terminal interferer, int interfererClass) =>
        levelsDbm[victimClass * MostClasses + interfererClass] is var levelDbm
        && double.IsPositiveInfinity(levelDbm)
        && !unknown.Bars(filed.Victim, victim, filed.Interferer, interferer)
            ? double.NegativeInfinity
            : levelDbm;

    /// <returns>Whether any tuning makes a case.</returns>
    public bool Trace(Terminal filedVictim, ReadOnlySpan<Terminal> victims, Terminal filedInterferer, ReadOnlySpan<Terminal> interferers)
    {
        (filed, HighestDbm) = ((filedVictim, filedInterferer), double.NegativeInfinity);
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
                levelDbm = double.IsNaN(levelDbm) ? double.PositiveInfinity : levelDbm;
                (levelsDbm[row * MostClasses + column], HighestDbm) = (levelDbm, Math.Max(HighestDbm, levelDbm));
            }
        }

        return HighestDbm > double.NegativeInfinity;
    }

    /// <summary>The level and margin of a case on the traced path. Null if this tuning makes none.</summary>
    public (double LevelDbm, double MarginDb)? Judge(Terminal victim, int victimClass, Terminal interferer, int interfererClass) =>
        method.Tune(victim, interferer, Kind) is { } tuning
        && LevelDbm(victim, victimClass, interferer, interfererClass) is > double.NegativeInfinity and var pathDbm
            ? (pathDbm - tuning.LossDb, tuning.AllowedDbm - pathDbm)
            : null;
}
