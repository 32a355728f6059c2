using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Planning.Links;

/// <summary>
/// The path levels between two stations, for each class of either. Geometry and antennas are the dear part of a case, so they are worked
/// out once here, and serve every pair of channels. It is reused from pair to pair, by one thread.
/// </summary>
/// <param name="unscreened">Whether a case that is clear over any ground is computed all the same. Otherwise it counts as none.</param>
internal sealed class Paths(InterferenceMethod method, UnknownCases unknown, bool unscreened = true)
{
    private readonly bool levelsAreBounds = method.ScreensByBounds;
    private double[] levelsDbm = [];
    private int columns;

    private (Terminal Victim, Terminal Interferer) filed;
    private Func<Terminal, Terminal, Case?>? judgeOnPath;

    public CaseKind Kind { get; private set; }

    /// <summary>+∞ if any level is.</summary>
    public double HighestDbm { get; private set; }

    /// <returns>Whether any tuning makes a case.</returns>
    public bool Trace(Terminal filedVictim, ReadOnlySpan<Terminal> victims, Terminal filedInterferer, ReadOnlySpan<Terminal> interferers)
    {
        filed = (filedVictim, filedInterferer);
        judgeOnPath = null;
        HighestDbm = double.NegativeInfinity;
        if (!Place.AreWithin(method.VictimsOf(filedInterferer).DistanceKm + 1, filedVictim.Place.Up, filedInterferer.Place.Up))
        {
            return false;
        }

        var distanceKm = filedVictim.DistanceKmTo(filedInterferer);
        var facing = new Facing(filedVictim, filedInterferer);
        Kind = method.KindOf(filedVictim, filedInterferer, distanceKm);
        columns = interferers.Length;
        levelsDbm = levelsDbm.Length < victims.Length * columns ? new double[victims.Length * columns] : levelsDbm;
        for (var row = 0; row < victims.Length; row++)
        {
            for (var column = 0; column < interferers.Length; column++)
            {
                var victim = victims[row];
                var interferer = interferers[column];
                var levelDbm = method.PathLevelDbm(
                    victim,
                    interferer,
                    Kind,
                    distanceKm,
                    new(victim, interferer, facing.VictimOffAxisDeg, facing.InterfererOffAxisDeg)
                );
                levelDbm = double.IsNaN(levelDbm) ? double.PositiveInfinity : levelDbm;
                levelsDbm[row * columns + column] = levelDbm;
                HighestDbm = Math.Max(HighestDbm, levelDbm);
            }
        }

        return HighestDbm > double.NegativeInfinity;
    }

    /// <summary>The level and margin of a case on the traced path. Null if this tuning makes none.</summary>
    public (double LevelDbm, double MarginDb)? Judge(Terminal victim, int victimClass, Terminal interferer, int interfererClass)
    {
        if (
            method.Tune(victim, interferer, Kind) is { } tuning
            && LevelDbm(victim, victimClass, interferer, interfererClass) is > double.NegativeInfinity and var pathDbm
        )
        {
            if (IsOnlyABound(pathDbm))
            {
                return JudgeInFull(victim, interferer);
            }

            return (pathDbm - tuning.LossDb, tuning.AllowedDbm - pathDbm);
        }

        return null;
    }

    /// <summary>As <see cref="Judge"/>, for a caller that knows the highest path level that the tuning allows.</summary>
    public double MarginDb(Terminal victim, int victimClass, Terminal interferer, int interfererClass, double allowedDbm) =>
        LevelDbm(victim, victimClass, interferer, interfererClass) is var pathDbm && IsOnlyABound(pathDbm)
            ? JudgeInFull(victim, interferer)?.MarginDb ?? double.PositiveInfinity
            : allowedDbm - pathDbm;

    /// <summary>Of a tuning that is near enough in frequency to make a case. It is −∞ for no case, and +∞ for an unknown one that bars it.</summary>
    private double LevelDbm(Terminal victim, int victimClass, Terminal interferer, int interfererClass) =>
        levelsDbm[victimClass * columns + interfererClass] is var levelDbm
        && double.IsPositiveInfinity(levelDbm)
        && !unknown.Bars(filed.Victim, victim, filed.Interferer, interferer)
            ? double.NegativeInfinity
            : levelDbm;

    /// <summary>Over terrain the loss does not split into a path's part and a channel's, so the path levels are only bounds.</summary>
    private bool IsOnlyABound(double pathDbm) => levelsAreBounds && double.IsFinite(pathDbm);

    private (double LevelDbm, double MarginDb)? JudgeInFull(Terminal victim, Terminal interferer)
    {
        judgeOnPath ??= method.JudgeOnPath(filed.Victim, filed.Interferer, exactly: unscreened);
        return judgeOnPath(victim, interferer) switch
        {
            null => null,
            { Path.Model: PathModel.Bound } when !unscreened => null,
            { Gap: { } gap } when unknown.Bars(gap, filed.Victim, victim, filed.Interferer, interferer) => (
                double.PositiveInfinity,
                double.NegativeInfinity
            ),
            { } found => (found.LevelDbm, found.MarginDb),
        };
    }
}
