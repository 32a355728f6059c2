using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Planning.Constraints;

/// <summary>
/// The path levels between two stations, for each pair of their classes. A class is the options of one end that share a path level.
/// Geometry and antennas are the costly part of a case, so they are
/// computed once here, and serve every pair of channels. One thread reuses it from path to path, so that tracing allocates nothing.
/// </summary>
/// <param name="unscreened">Whether a case that is clear over any ground is computed all the same. Otherwise it counts as none.</param>
internal sealed class PathLevels(InterferenceMethod method, UnknownCases unknown, bool unscreened = true)
{
    private readonly bool levelsAreBounds = method.ScreensByBounds;
    private double[] levelsDbm = [];
    private int columns;

    // The two ends of the traced path, as they were filed.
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
        if (levelsDbm.Length < victims.Length * columns)
        {
            levelsDbm = new double[victims.Length * columns];
        }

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
                if (double.IsNaN(levelDbm))
                {
                    // The level is unknown, so it counts as the worst.
                    levelDbm = double.PositiveInfinity;
                }

                levelsDbm[row * columns + column] = levelDbm;
                HighestDbm = Math.Max(HighestDbm, levelDbm);
            }
        }

        return HighestDbm > double.NegativeInfinity;
    }

    /// <summary>The level and margin of a case on the traced path. Null if this tuning makes none.</summary>
    public (double LevelDbm, double MarginDb)? Judge(Terminal victim, int victimClass, Terminal interferer, int interfererClass)
    {
        if (method.Tune(victim, interferer, Kind) is not { } tuning)
        {
            return null;
        }

        var pathDbm = LevelDbm(victim, victimClass, interferer, interfererClass);
        if (double.IsNegativeInfinity(pathDbm))
        {
            return null;
        }

        if (IsOnlyABound(pathDbm))
        {
            return JudgeInFull(victim, interferer);
        }

        return (pathDbm - tuning.LossDb, tuning.AllowedDbm - pathDbm);
    }

    /// <summary>As <see cref="Judge"/>, for a caller that knows the highest path level that the tuning allows.</summary>
    public double MarginDb(Terminal victim, int victimClass, Terminal interferer, int interfererClass, double allowedDbm)
    {
        var pathDbm = LevelDbm(victim, victimClass, interferer, interfererClass);
        if (IsOnlyABound(pathDbm))
        {
            return JudgeInFull(victim, interferer)?.MarginDb ?? double.PositiveInfinity;
        }

        return allowedDbm - pathDbm;
    }

    /// <summary>Of a tuning that is near enough in frequency to make a case. It is −∞ for no case, and +∞ for an unknown one that bars it.</summary>
    private double LevelDbm(Terminal victim, int victimClass, Terminal interferer, int interfererClass)
    {
        var levelDbm = levelsDbm[victimClass * columns + interfererClass];
        if (!double.IsPositiveInfinity(levelDbm))
        {
            return levelDbm;
        }

        var isForbidden = unknown.RecordUnknown(filed.Victim, victim, filed.Interferer, interferer);
        return isForbidden ? double.PositiveInfinity : double.NegativeInfinity;
    }

    /// <summary>Over terrain the loss does not split into a path's part and a channel's, so the path levels are only bounds.</summary>
    private bool IsOnlyABound(double pathDbm) => levelsAreBounds && double.IsFinite(pathDbm);

    private (double LevelDbm, double MarginDb)? JudgeInFull(Terminal victim, Terminal interferer)
    {
        judgeOnPath ??= method.JudgeOnPath(filed.Victim, filed.Interferer, exactly: unscreened);
        if (judgeOnPath(victim, interferer) is not { } found)
        {
            return null;
        }

        if (!unscreened && found.Path?.Model is PathModel.Bound)
        {
            return null;
        }

        if (found.Gap is { } gap)
        {
            var isForbidden = unknown.RecordGap(gap, filed.Victim, victim, filed.Interferer, interferer);
            if (isForbidden)
            {
                return (double.PositiveInfinity, double.NegativeInfinity);
            }
        }

        return (found.LevelDbm, found.MarginDb);
    }
}
