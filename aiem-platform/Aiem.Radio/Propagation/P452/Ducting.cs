namespace Aiem.Radio.Propagation.P452;

/// <summary>Ducting and layer reflection (§ 4.4), without the gases.</summary>
internal readonly struct Ducting
{
    private readonly PathShape shape;
    private readonly double angularDbPerRootGHz;
    private readonly double fixedDb;
    private readonly double logIncidence;
    private readonly double exponent;

    /// <param name="coastsKm">From each end over land to the coast.</param>
    public Ducting(PathShape shape, double radiusKm, double anomalousPercent, (double Transmitter, double Receiver) coastsKm)
    {
        var lengthKm = shape.LengthKm;
        var near = shape.Transmitter;
        var far = shape.Receiver;
        this.shape = shape;
        var angleMrad =
            1000 * lengthKm / radiusKm + Math.Min(near.AngleMrad, 0.1 * near.DistanceKm) + Math.Min(far.AngleMrad, 0.1 * far.DistanceKm);
        angularDbPerRootGHz = 5e-5 * radiusKm * angleMrad;
        fixedDb =
            102.45
            + 20 * Math.Log10(near.DistanceKm + far.DistanceKm)
            + SeaCouplingDb(near, coastsKm.Transmitter, shape.TransmitterM)
            + SeaCouplingDb(far, coastsKm.Receiver, shape.ReceiverM);

        // β, as its logarithm, since on a long and rough path it is vanishingly small.
        var alpha = Math.Max(-3.4, -0.6 - 3.5e-9 * Math.Pow(lengthKm, 3.1) * shape.Zones.InlandWeight);
        var roots = Math.Sqrt(shape.DuctingHeightsM.Transmitter) + Math.Sqrt(shape.DuctingHeightsM.Receiver);
        var logGeometry = Math.Min(0, alpha * Math.Log10(500 * lengthKm * lengthKm / (radiusKm * roots * roots)));
        var betweenHorizonsKm = Math.Min(lengthKm - near.DistanceKm - far.DistanceKm, 40);
        var logRoughness = -4.6e-5 * Math.Max(0, shape.RoughnessM - 10) * (43 + 6 * betweenHorizonsKm) / Math.Log(10);
        logIncidence = Math.Log10(anomalousPercent) + logGeometry + logRoughness;
        exponent =
            1.076
            * Math.Pow(2.0058 - logIncidence, -1.012)
            * Math.Exp(-(9.51 - 4.8 * logIncidence + 0.198 * logIncidence * logIncidence) * 1e-6 * Math.Pow(lengthKm, 1.13));
    }

    /// <summary>The part that goes by frequency.</summary>
    public double CouplingLossDb(double frequencyGHz)
    {
        var f = frequencyGHz;
        var rootF = Math.Cbrt(frequencyGHz);
        var longWaveDb = f < 0.5 ? 45.375 - 137 * f + 92.5 * f * f : 0;
        return fixedDb
            + 20 * Math.Log10(f)
            + longWaveDb
            + ShieldingDb(shape.Transmitter)
            + ShieldingDb(shape.Receiver)
            + angularDbPerRootGHz * rootF;

        double ShieldingDb(Horizon horizon)
        {
            var excessMrad = horizon.AngleMrad - 0.1 * horizon.DistanceKm;
            if (excessMrad > 0)
            {
                return 20 * Math.Log10(1 + 0.361 * excessMrad * Math.Sqrt(f * horizon.DistanceKm)) + 0.264 * excessMrad * rootF;
            }

            return 0;
        }
    }

    /// <summary>A(p).</summary>
    public double VariabilityDb(double percent)
    {
        var logRatio = Math.Log10(percent) - logIncidence;
        return -12 + (1.2 + 3.7e-3 * shape.LengthKm) * logRatio + 12 * double.Exp10(exponent * logRatio);
    }

    /// <summary>A_ct or A_cr: an antenna near the coast couples better into a duct over the sea.</summary>
    private double SeaCouplingDb(Horizon horizon, double coastKm, double antennaM)
    {
        if (shape.Zones.SeaFraction >= 0.75 && coastKm <= horizon.DistanceKm && coastKm <= 5)
        {
            return -3 * Math.Exp(-0.25 * coastKm * coastKm) * (1 + Math.Tanh(0.07 * (50 - antennaM)));
        }

        return 0;
    }
}
