using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;
using static Aiem.Radio.Kernel.Lanes;

namespace Aiem.Radio.Kernel;

/// <summary>
/// Estimates what each candidate delivers to one victim under the free-space method, a vector at a time. An estimate is within
/// <see cref="Tolerance"/> of the method's own far-field level. A pair that is no case gets 0. One that is anything else, or lies so
/// near an edge or a step that rounding could matter, gets NaN: it is for the exact code. A mask of all ones reads as NaN.
/// </summary>
/// <remarks>
/// <para>The tolerance exceeds the sum of these errors, each as a share of the power.</para>
/// <list type="bullet">
/// <item>
/// Angles. The exact code rounds each angle off boresight to 1e-7°, which moves it by 5e-8° at most, and the screen's own arctangent
/// is within 2e-9°. No curve is estimated where it is steeper than <see cref="GainLookupTable.SteepestDbPerDeg"/>, 100 dB a degree. So each
/// gain is within 5.2e-6 dB, which is a share of 1.2e-6, and the two antennas together are within 2.4e-6.
/// </item>
/// <item>
/// Distance. With a chord c on the unit sphere, the squared arc is c²·(1 + c²/12 + c⁴/90 + c⁶/560 + …), and the screen stops after
/// three terms. At <see cref="MaxEstimatedKm"/>, c² is 0.025, so the rest is under 3e-8.
/// </item>
/// <item>
/// Arithmetic. A position is rounded to about 1e-16 of the Earth's radius. At <see cref="MinEstimatedKm"/> that turns a direction by some
/// 2e-9°, which adds 1e-7 for the two antennas. Each of the two exponentials that turn decibels into a ratio is within 1e-9.
/// </item>
/// </list>
/// <para>
/// That makes under 2.6e-6. Across polarizations, two such products are added and capped by a third, and neither step makes a relative
/// error larger. The bound does not hold where the method jumps: on a step of a pattern, at the edge of the main beam, at a coordination
/// distance, on one tower or on a shared path. A pair within <see cref="EdgeDeg"/> or <see cref="EdgeShare"/> of such a place gets NaN.
/// </para>
/// </remarks>
internal sealed class VectorScreen(FreeSpaceMethod method)
{
    /// <summary>As a share of the power.</summary>
    public const double Tolerance = InterferenceAccumulator.EstimateTolerance;

    public const double EdgeDeg = 1e-6;

    private const double EdgeShare = 1e-6;

    /// <summary>Closer than this, the rounding of two positions could turn the direction between them by too much.</summary>
    private const double MinEstimatedKm = 0.03;

    /// <summary>Up to here, three terms of a series turn a chord into its arc.</summary>
    private const double MaxEstimatedKm = 1000;

    // Distances are held as squares of chords, on a sphere of radius 1.
    private readonly double sameTowerSquared = SquaredChord(1.01 * Math.Max(method.SameTowerKm, MinEstimatedKm));
    private readonly double maxEstimatedSquared = SquaredChord(MaxEstimatedKm);
    private (double AnyDirectionKm, double MainBeamKm) distances;
    private double anyDirectionSquared;
    private double farthestSquared;
    private double beamCosine;

    private AntennaBlock own;
    private VectorLanes victimFarEnd;
    private GainLookupTables? ownCurves;
    private Polarization polarization;
    private Paths[] buffer = [];

    public void Aim(Terminal victim)
    {
        var antenna = new AntennaFigures(victim);
        var gain = AntennaFigures.Ratio(victim.GainDbi - victim.LineLossDb);
        for (var lane = 0; lane < Count; lane++)
        {
            own.Set(lane, antenna, gain);
        }

        victimFarEnd = VectorLanes.Of(victim.FarUp);
        polarization = victim.Polarization;
        ownCurves = antenna.IsReferenceDish ? null : new(victim.Curves);
        var victimsDistances = method.CoordinationDistances(victim);
        if (victimsDistances != distances)
        {
            SetDistances(victimsDistances);
        }
    }

    /// <summary>In several short passes, since the processor overlaps the steps of a short loop and stalls on those of a long one.</summary>
    /// <param name="estimates">Gets one for each block that may hold a case.</param>
    public void Run(CandidateGroup group, List<Estimate> estimates)
    {
        var blocks = group.Blocks;
        if (buffer.Length <= blocks.Length)
        {
            buffer = new Paths[2 * blocks.Length + 1];
        }

        var crossed = group.Polarization != polarization;
        var paths = buffer.AsSpan(0, Shortlist(blocks));
        Measure(blocks, paths);
        if (ownCurves is null)
        {
            OwnDishGains(paths);
        }
        else
        {
            TableGains(paths, ownCurves, [], crossed);
        }

        if (group.AreReferenceDishes)
        {
            OtherDishGains(blocks, paths);
        }
        else
        {
            TableGains(paths, null, group.Curves, crossed);
        }

        CollectionsMarshal.SetCount(estimates, paths.Length);
        Combine(paths, crossed, CollectionsMarshal.AsSpan(estimates));
    }

    private static double SquaredChord(double distanceKm) => Math.Pow(Place.ChordOf(distanceKm), 2);

    private void SetDistances((double AnyDirectionKm, double MainBeamKm) coordination)
    {
        distances = coordination;
        var farthestKm = Math.Max(distances.AnyDirectionKm, distances.MainBeamKm);
        anyDirectionSquared = SquaredChord(distances.AnyDirectionKm);
        farthestSquared = SquaredChord(farthestKm);

        // A chord dips below the horizon by half its arc, which shortens what it has along boresight.
        var dip = Math.Min(farthestKm / Place.EarthRadiusKm / 2, Math.PI / 2);
        var cosine = Math.Cos(double.DegreesToRadians(method.Settings.MainBeamDeg));
        beamCosine = Math.Min(cosine, cosine * Math.Cos(dip)) - EdgeShare;
    }

    /// <summary>Keeps the blocks that may hold a case. Most distant candidates are in nobody's beam, and that shows without any angle.</summary>
    /// <returns>How many it kept.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Shortlist(ReadOnlySpan<AntennaBlock> blocks)
    {
        var close = Of(anyDirectionSquared * (1 + EdgeShare));
        var inReach = Of(farthestSquared * (1 + EdgeShare));
        var beam = Of(beamCosine * Math.Abs(beamCosine));
        var paths = buffer;
        var kept = 0;
        for (var index = 0; index < blocks.Length; index++)
        {
            ref readonly var other = ref blocks[index];
            var chord = other.Up - own.Up;
            var squared = chord.Dot(chord);
            var ahead = Vector.MaxNative(chord.Dot(own.Forward), -chord.Dot(other.Forward));
            var perhapsInBeam = Vector.GreaterThan(ahead * Vector.Abs(ahead), beam * squared) & Vector.LessThan(squared, inReach);

            // Written always and counted only if kept, since a branch here could not be predicted.
            paths[kept].Block = index;
            kept += (Vector.LessThan(squared, close) | perhapsInBeam) != Vector<long>.Zero ? 1 : 0;
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(ReadOnlySpan<AntennaBlock> blocks, Span<Paths> paths)
    {
        foreach (ref var path in paths)
        {
            ref readonly var other = ref blocks[path.Block];
            var chord = other.Up - own.Up;
            path.Own.AngleDeg = SignedAngleDeg(chord.Dot(own.Forward), chord.Dot(own.Right));
            path.Other.AngleDeg = SignedAngleDeg(-chord.Dot(other.Forward), -chord.Dot(other.Right));
        }

        var mainBeamDeg = Of(method.Settings.MainBeamDeg);
        foreach (ref var path in paths)
        {
            ref readonly var other = ref blocks[path.Block];
            var chord = other.Up - own.Up;
            var fromFarEnd = other.Up - victimFarEnd;
            var squared = chord.Dot(chord);
            var nearestDeg = Vector.MinNative(Vector.Abs(path.Own.AngleDeg), Vector.Abs(path.Other.AngleDeg));
            var inBeam =
                Vector.LessThan(nearestDeg, mainBeamDeg + Of(EdgeDeg)) & Vector.LessThan(squared, Of(farthestSquared * (1 + EdgeShare)));
            var doubtful =
                Vector.LessThan(Vector.MinNative(squared, fromFarEnd.Dot(fromFarEnd)), Of(sameTowerSquared))
                | Vector.GreaterThan(squared, Of(maxEstimatedSquared))
                | Near(squared, Of(anyDirectionSquared), Of(2 * EdgeShare * anyDirectionSquared))
                | Near(squared, Of(farthestSquared), Of(2 * EdgeShare * farthestSquared))
                | Near(nearestDeg, mainBeamDeg, Of(2 * EdgeDeg));
            var squaredArc = squared * (Of(1) + squared * (Of(1.0 / 12) + squared * (1.0 / 90)));
            path.IsCase = Vector.LessThan(squared, Of(anyDirectionSquared * (1 + EdgeShare))) | inBeam;
            path.BoresightMw = (own.Strength * other.Strength / squaredArc) | Vector.AsVectorDouble(doubtful);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OwnDishGains(Span<Paths> paths)
    {
        foreach (ref var path in paths)
        {
            own.DishGains(ref path.Own, path.IsCase);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OtherDishGains(ReadOnlySpan<AntennaBlock> blocks, Span<Paths> paths)
    {
        foreach (ref var path in paths)
        {
            blocks[path.Block].DishGains(ref path.Other, path.IsCase);
        }
    }

    /// <summary>Looks the gains up lane by lane: the victim's if its curves are given, and otherwise the candidates'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TableGains(Span<Paths> paths, GainLookupTables? ownCurves, ReadOnlySpan<GainLookupTables> byLane, bool crossed)
    {
        foreach (ref var path in paths)
        {
            ref var side = ref ownCurves is null ? ref path.Other : ref path.Own;
            side.AngleDeg += Of(360) & Vector.AsVectorDouble(Vector.LessThan(side.AngleDeg, Vector<double>.Zero));
            for (var lane = 0; lane < Count; lane++)
            {
                var curves = ownCurves ?? byLane[path.Block * Count + lane];
                At(ref side.Co, lane) = curves.Co.GainDb(At(ref side.AngleDeg, lane));
                At(ref side.Cross, lane) = crossed ? curves.Cross.GainDb(At(ref side.AngleDeg, lane)) : 0;
            }
        }

        foreach (ref var path in paths)
        {
            ref var side = ref ownCurves is null ? ref path.Other : ref path.Own;
            side.Co = Exp(side.Co * Decibels.NepersPerDb);
            side.Cross = crossed ? Exp(side.Cross * Decibels.NepersPerDb) : default;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Combine(Span<Paths> paths, bool crossed, Span<Estimate> estimates)
    {
        for (var index = 0; index < paths.Length; index++)
        {
            ref readonly var path = ref paths[index];

            // Any NaN among the four gains is in the sum, and so in the result.
            var coupling = path.Own.Co * path.Other.Co;
            if (crossed)
            {
                coupling = AtMost(path.Own.Co * path.Other.Cross + path.Own.Cross * path.Other.Co, coupling);
            }

            estimates[index].PowersMw = (path.BoresightMw * coupling) & Vector.AsVectorDouble(path.IsCase);
            estimates[index].Block = path.Block;
        }
    }

    /// <summary>What is known so far of the paths from one block of candidates.</summary>
    private struct Paths
    {
        public PathEnd Own;
        public PathEnd Other;
        public Vector<long> IsCase;
        public Vector<double> BoresightMw;
        public int Block;
    }
}
