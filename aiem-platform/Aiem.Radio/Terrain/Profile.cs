using System.Runtime.CompilerServices;

namespace Aiem.Radio.Terrain;

/// <summary>The ground under a path, at four points or more. One thread reuses its buffers from path to path.</summary>
public sealed class Profile
{
    public const int MinPoints = 4;

    private double[] distancesKm = [];
    private double[] heightsM = [];
    private double[] clutterM = [];
    private RadioZone[] zones = [];

    public int Count { get; private set; }

    /// <summary>From the start, rising from 0.</summary>
    public Span<double> DistancesKm => distancesKm.AsSpan(0, Count);

    /// <summary>Above sea level.</summary>
    public Span<double> HeightsM => heightsM.AsSpan(0, Count);

    /// <summary>Of the trees and buildings, above the ground.</summary>
    public Span<double> ClutterM => clutterM.AsSpan(0, Count);

    public Span<RadioZone> Zones => zones.AsSpan(0, Count);

    public double LengthKm => distancesKm[Count - 1];

    public static Profile Of(ReadOnlySpan<ProfilePoint> points) => new Profile().Fill(points);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Profile Fill(ReadOnlySpan<ProfilePoint> points)
    {
        Resize(points.Length);
        for (var index = 0; index < points.Length; index++)
        {
            var point = points[index];
            distancesKm[index] = point.DistanceKm;
            heightsM[index] = point.HeightM;
            clutterM[index] = point.ClutterM;
            zones[index] = point.Zone;
        }

        return this;
    }

    /// <summary>What it held is lost.</summary>
    public void Resize(int count)
    {
        Count = count;
        if (count > distancesKm.Length)
        {
            var capacity = Math.Max(count, 2 * distancesKm.Length);
            distancesKm = new double[capacity];
            heightsM = new double[capacity];
            clutterM = new double[capacity];
            zones = new RadioZone[capacity];
        }
    }

    /// <summary>From each end to the first water, or +∞ if the path meets none.</summary>
    public (double Start, double End) CoastsKm()
    {
        var firstWater = Zones.IndexOf(RadioZone.B);
        if (firstWater < 0)
        {
            return (double.PositiveInfinity, double.PositiveInfinity);
        }

        var lastWater = Zones.LastIndexOf(RadioZone.B);
        return (distancesKm[firstWater], LengthKm - distancesKm[lastWater]);
    }

    /// <summary>The first point after this one that is in another zone, or <see cref="Count"/> if there is none.</summary>
    internal int EndOfZoneAt(int point)
    {
        var length = Zones[point..].IndexOfAnyExcept(zones[point]);
        return length < 0 ? Count : point + length;
    }

    /// <summary>The heights at the two ends of the least-squares line through the ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Start, double End) FittedLineM()
    {
        var x = DistancesKm;
        var h = HeightsM;
        var area = 0.0;
        var moment = 0.0;
        var lengthKm = LengthKm;
        for (var i = 1; i < x.Length; i++)
        {
            area += (x[i] - x[i - 1]) * (h[i] + h[i - 1]);
            moment += (x[i] - x[i - 1]) * (h[i] * (2 * x[i] + x[i - 1]) + h[i - 1] * (x[i] + 2 * x[i - 1]));
        }

        var startM = (2 * area * lengthKm - moment) / (lengthKm * lengthKm);
        var endM = (moment - area * lengthKm) / (lengthKm * lengthKm);
        return (startM, endM);
    }
}
