using System.Runtime.CompilerServices;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Propagation.P452;

/// <summary>What a profile comes to, whatever the frequency and the time (ITU-R P.452-18, Annex 1, Attachment 2). It keeps nothing of the profile.</summary>
public sealed class PathShape
{
    /// <summary>The radius that is exceeded for β0 % of the time.</summary>
    private const double AnomalousRadiusKm = 3 * Geometry.Place.EarthRadiusKm;

    /// <summary>Clutter nearer to an antenna than this is left out.</summary>
    private const double ClearOfClutterKm = 0.05;

    private readonly double radiusKm;

    // The terrain without clutter at the median radius, then with clutter, and then the smooth surface.
    private readonly BullingtonSlopes bare;
    private readonly (BullingtonSlopes Median, BullingtonSlopes Anomalous) actual;
    private readonly (BullingtonSlopes Median, BullingtonSlopes Anomalous) smooth;

    /// <param name="transmitterHeightM">Above the ground, and more than 0.</param>
    /// <param name="radiusKm">The median effective radius of the Earth.</param>
    public PathShape(Profile profile, double transmitterHeightM, double receiverHeightM, double radiusKm)
    {
        var heightsM = profile.HeightsM;
        LengthKm = profile.LengthKm;
        this.radiusKm = radiusKm;
        Zones = ZoneLengths.Of(profile);
        TransmitterM = heightsM[0] + transmitterHeightM;
        ReceiverM = heightsM[^1] + receiverHeightM;
        var scan = ScanTerrain(profile);
        bare = scan.Bare;
        actual = scan.WithClutter;
        var first = scan.TransmitterHorizon;
        var last = scan.ReceiverHorizon;
        var dropsM = scan.SurfaceDropsM;

        // Seen from an antenna, the Earth's curve takes this off every slope.
        var rayMPerKm = (ReceiverM - TransmitterM) / LengthKm;
        var dipMPerKm = 500 * LengthKm / radiusKm;
        Transmitter = new(AngleMrad(rayMPerKm + Math.Max(0, bare.FromTransmitter) - dipMPerKm), profile.DistancesKm[first]);
        Receiver = new(AngleMrad(-rayMPerKm + Math.Max(0, bare.FromReceiver) - dipMPerKm), LengthKm - profile.DistancesKm[last]);

        var (startM, endM) = profile.FittedLineM();
        DiffractionSurfaceM = (Math.Min(startM - dropsM.Start, heightsM[0]), Math.Min(endM - dropsM.End, heightsM[^1]));
        smooth = ScanSmoothSurface(profile.DistancesKm);

        startM = Math.Min(startM, heightsM[0]);
        endM = Math.Min(endM, heightsM[^1]);
        DuctingHeightsM = (TransmitterM - startM, ReceiverM - endM);
        RoughnessM = HighestAbove(profile, Math.Min(first, last), Math.Max(first, last), startM, (endM - startM) / LengthKm);

        static double AngleMrad(double slopeMPerKm) => 1000 * Math.Atan(slopeMPerKm / 1000);
    }

    public double LengthKm { get; }

    public ZoneLengths Zones { get; }

    /// <summary>The antenna's height above sea level.</summary>
    public double TransmitterM { get; }

    public double ReceiverM { get; }

    public bool IsLineOfSight => bare.IsLineOfSight;

    public Horizon Transmitter { get; }

    public Horizon Receiver { get; }

    public double AngularDistanceMrad => 1000 * LengthKm / radiusKm + Transmitter.AngleMrad + Receiver.AngleMrad;

    /// <summary>h_std and h_srd: the diffraction model's smooth surface at the two ends, above sea level.</summary>
    public (double Transmitter, double Receiver) DiffractionSurfaceM { get; }

    /// <summary>h_te and h_re: the antennas' effective heights in the ducting model.</summary>
    public (double Transmitter, double Receiver) DuctingHeightsM { get; }

    /// <summary>h_m.</summary>
    public double RoughnessM { get; }

    /// <summary>S_tim − S_tr of the bare terrain.</summary>
    internal double ObstructionMPerKm => bare.FromTransmitter;

    private SphericalEarth Sphere =>
        new(LengthKm, TransmitterM - DiffractionSurfaceM.Transmitter, ReceiverM - DiffractionSurfaceM.Receiver, Zones.SeaFraction);

    /// <summary>At the median radius.</summary>
    public double SphericalEarthLossDb(double frequencyGHz, Polarization polarization) =>
        Sphere.LossDb(radiusKm, frequencyGHz, polarization);

    /// <summary>Delta-Bullington (§ 4.2.3), at the median radius or at the one that is exceeded for β0 % of the time.</summary>
    public double DiffractionLossDb(double frequencyGHz, Polarization polarization, bool anomalous = false)
    {
        var wavelengthM = P452Path.WavelengthM(frequencyGHz);
        var terrain = anomalous ? actual.Anomalous : actual.Median;
        var sphere = anomalous ? smooth.Anomalous : smooth.Median;
        var sphericalDb = Sphere.LossDb(anomalous ? AnomalousRadiusKm : radiusKm, frequencyGHz, polarization);
        return terrain.LossDb(LengthKm, wavelengthM) + Math.Max(0, sphericalDb - sphere.LossDb(LengthKm, wavelengthM));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double HighestAbove(Profile profile, int first, int last, double startM, double slopeMPerKm)
    {
        var highestM = double.NegativeInfinity;
        var distancesKm = profile.DistancesKm;
        var heightsM = profile.HeightsM;
        for (var point = first; point <= last; point++)
        {
            highestM = double.MaxNative(highestM, heightsM[point] - (startM + slopeMPerKm * distancesKm[point]));
        }

        return highestM;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TerrainScan ScanTerrain(Profile profile)
    {
        var distancesKm = profile.DistancesKm;
        var heightsM = profile.HeightsM;
        var clutterM = profile.ClutterM;
        var lengthKm = LengthKm;
        var startM = TransmitterM;
        var rayMPerKm = (ReceiverM - TransmitterM) / LengthKm;
        var curve = 500 / radiusKm;
        var flat = new BullingtonSlopes();
        var median = new BullingtonSlopes();
        var anomalous = new BullingtonSlopes();
        var first = 1;
        var last = 1;
        var closest = 1;
        var tallestM = double.NegativeInfinity;
        var steepest = double.NegativeInfinity;
        var steepestBack = double.NegativeInfinity;
        var deepest = double.NegativeInfinity;
        for (var point = 1; point < distancesKm.Length - 1; point++)
        {
            var nearKm = distancesKm[point];
            var farKm = lengthKm - distancesKm[point];
            var overNear = 1 / nearKm;
            var overFar = 1 / farKm;
            var aboveM = heightsM[point] - startM - rayMPerKm * nearKm;
            flat.Add(aboveM, overNear, overFar);
            tallestM = double.MaxNative(tallestM, aboveM);

            // In a tie the transmitter's horizon is the point nearest to it, and the other two are nearest to the receiver.
            var bulgeM = nearKm * farKm * curve;
            var near = (aboveM + bulgeM) * overNear;
            var far = (aboveM + bulgeM) * overFar;
            if (near > steepest)
            {
                steepest = near;
                first = point;
            }

            if (far >= steepestBack)
            {
                steepestBack = far;
                last = point;
            }

            if (near * Math.Abs(far) >= deepest)
            {
                deepest = near * Math.Abs(far);
                closest = point;
            }

            var isBesideAntenna = nearKm < ClearOfClutterKm || nearKm > lengthKm - ClearOfClutterKm;
            aboveM += isBesideAntenna ? 0 : clutterM[point];
            median.Add(aboveM + bulgeM, overNear, overFar);
            anomalous.Add(aboveM + nearKm * farKm * (500 / AnomalousRadiusKm), overNear, overFar);
        }

        var bareTerrain = new BullingtonSlopes { FromTransmitter = steepest, FromReceiver = steepestBack };
        if (bareTerrain.IsLineOfSight)
        {
            first = closest;
            last = closest;
        }

        var share = tallestM > 0 ? tallestM / (flat.FromTransmitter + flat.FromReceiver) : 0;
        return new(bareTerrain, (median, anomalous), first, last, (share * flat.FromTransmitter, share * flat.FromReceiver));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (BullingtonSlopes Median, BullingtonSlopes Anomalous) ScanSmoothSurface(ReadOnlySpan<double> distancesKm)
    {
        var (lengthKm, startM, endM, _) = Sphere;
        var rayMPerKm = (endM - startM) / lengthKm;
        var curve = 500 / radiusKm;
        var median = new BullingtonSlopes();
        var anomalous = new BullingtonSlopes();
        foreach (var nearKm in distancesKm[1..^1])
        {
            var farKm = lengthKm - nearKm;
            var rayM = startM + rayMPerKm * nearKm;
            var overNear = 1 / nearKm;
            var overFar = 1 / farKm;
            median.Add(nearKm * farKm * curve - rayM, overNear, overFar);
            anomalous.Add(nearKm * farKm * (500 / AnomalousRadiusKm) - rayM, overNear, overFar);
        }

        return (median, anomalous);
    }

    /// <param name="TransmitterHorizon">The number of a point of the profile.</param>
    /// <param name="SurfaceDropsM">How far an obstruction lowers each end of the smooth surface.</param>
    private readonly record struct TerrainScan(
        BullingtonSlopes Bare,
        (BullingtonSlopes Median, BullingtonSlopes Anomalous) WithClutter,
        int TransmitterHorizon,
        int ReceiverHorizon,
        (double Start, double End) SurfaceDropsM
    );
}
