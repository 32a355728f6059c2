namespace Aiem.Radio.Propagation.P452;

/// <summary>The clear-air basic transmission loss of ITU-R P.452-18. A path is analysed once, and then serves any frequency and percentage.</summary>
public sealed class P452Path
{
    internal const double LandVapourGPerM3 = 7.5;
    internal const double SeaVapourGPerM3 = 10;
    internal const double ScatterVapourGPerM3 = 3;

    private readonly Climate climate;
    private readonly Ducting ducting;

    /// <param name="shape">Made with the climate's radius.</param>
    /// <param name="centreLatitudeDeg">Half-way along the path.</param>
    /// <param name="coastsKm">From each end over land to the coast, along the path.</param>
    public P452Path(PathShape shape, Climate climate, double centreLatitudeDeg, (double Transmitter, double Receiver) coastsKm)
    {
        Shape = shape;
        this.climate = climate;
        AnomalousPercent = shape.Zones.AnomalousPercent(centreLatitudeDeg);
        ducting = new(shape, climate.RadiusKm, AnomalousPercent, coastsKm);
    }

    public PathShape Shape { get; }

    /// <summary>β0.</summary>
    public double AnomalousPercent { get; }

    /// <summary>With the Recommendation's rounded speed of light.</summary>
    public static double WavelengthM(double frequencyGHz) => 0.2998 / frequencyGHz;

    /// <param name="frequencyGHz">From 0.1 to 50.</param>
    public Tuned At(double frequencyGHz, Polarization polarization) => new(this, frequencyGHz, polarization);

    /// <summary>The Recommendation's approximation of the inverse normal distribution, for up to 50 %.</summary>
    internal static double InverseNormal(double percent)
    {
        var s = Math.Sqrt(-2 * Math.Log(Math.Max(percent / 100, 1e-6)));
        return (2.515516698 + s * (0.802853 + s * 0.010328)) / (1 + s * (1.432788 + s * (0.189269 + s * 0.001308))) - s;
    }

    /// <summary>The terms of the troposcatter loss (§ 4.3) that go by frequency and climate.</summary>
    internal static double ScatterBaseDb(double frequencyGHz, Climate climate) =>
        190 + 25 * Math.Log10(frequencyGHz) - 2.5 * Math.Pow(Math.Log10(frequencyGHz / 2), 2) - 0.15 * climate.N0;

    internal static double ScatterGainDb(double percent) => 10.1 * Math.Pow(Math.Log10(50 / percent), 0.7);

    /// <summary>The smooth minimum with which troposcatter joins the rest, in a form that cannot underflow.</summary>
    internal static double SmoothMinDb(double firstDb, double secondDb) =>
        Math.Min(firstDb, secondDb) - 5 * Math.Log10(1 + double.Exp10(-0.2 * Math.Abs(firstDb - secondDb)));

    /// <summary>The path at one frequency.</summary>
    public readonly struct Tuned
    {
        private readonly P452Path path;
        private readonly double freeSpaceDb;
        private readonly double medianDiffractionDb;
        private readonly double anomalousDiffractionDb;
        private readonly double scatterDb;
        private readonly double ductingDb;

        internal Tuned(P452Path path, double frequencyGHz, Polarization polarization)
        {
            var shape = path.Shape;
            var air = path.climate.Air;
            var lengthKm = path.Shape.LengthKm;
            var gasDbPerKm = air.AttenuationDbPerKm(frequencyGHz, double.Lerp(LandVapourGPerM3, SeaVapourGPerM3, shape.Zones.SeaFraction));
            var slantKm = double.Hypot(lengthKm, (shape.TransmitterM - shape.ReceiverM) / 1000);
            this.path = path;
            freeSpaceDb = 92.4 + 20 * Math.Log10(frequencyGHz * slantKm) + gasDbPerKm * slantKm;
            medianDiffractionDb = shape.DiffractionLossDb(frequencyGHz, polarization);
            anomalousDiffractionDb = shape.DiffractionLossDb(frequencyGHz, polarization, anomalous: true);
            scatterDb =
                ScatterBaseDb(frequencyGHz, path.climate)
                + 20 * Math.Log10(lengthKm)
                + 0.573 * shape.AngularDistanceMrad
                + air.AttenuationDbPerKm(frequencyGHz, ScatterVapourGPerM3) * lengthKm;
            ductingDb = path.ducting.CouplingLossDb(frequencyGHz) + gasDbPerKm * lengthKm;
        }

        /// <summary>The overall prediction (§ 4.5).</summary>
        /// <param name="percent">Of an average year, from 0.001 to 50.</param>
        /// <param name="gainsDbi">The sum of both antennas' gains towards their horizons.</param>
        public Losses NotExceededFor(double percent, double gainsDbi)
        {
            const double Eta = 2.5;
            var shape = path.Shape;
            var beta0 = path.AnomalousPercent;

            // L_b0p and L_b0β: line of sight, with multipath and focusing.
            var focusingDb = 2.6 * (1 - Math.Exp(-0.1 * (shape.Transmitter.DistanceKm + shape.Receiver.DistanceKm)));
            var sightDb = freeSpaceDb + focusingDb * Math.Log10(percent / 50);
            var anomalousSightDb = freeSpaceDb + focusingDb * Math.Log10(beta0 / 50);

            // F_i, and then L_dp, L_bs and L_ba.
            var interpolationFactor = percent > beta0 ? InverseNormal(percent) / InverseNormal(beta0) : 1;
            var diffractionDb =
                percent < 50 ? Interpolate(medianDiffractionDb, anomalousDiffractionDb, interpolationFactor) : medianDiffractionDb;
            var troposcatterDb = scatterDb + 0.051 * Math.Exp(0.055 * gainsDbi) - ScatterGainDb(percent);
            var ductedDb = ductingDb + path.ducting.VariabilityDb(percent);

            // L_minb0p: the least loss by line of sight and by diffraction over the land part.
            var overLandDb = (1 - shape.Zones.SeaFraction) * diffractionDb;
            var minInSightDb = sightDb + overLandDb;
            if (percent >= beta0)
            {
                minInSightDb = Interpolate(freeSpaceDb + medianDiffractionDb, anomalousSightDb + overLandDb, interpolationFactor);
            }

            // L_minbap: the least loss by line of sight and by ducting, in a form that cannot overflow.
            var minDuctedDb = Math.Max(ductedDb, sightDb) + Eta * Math.Log(1 + Math.Exp(-Math.Abs(ductedDb - sightDb) / Eta));

            // F_j and F_k blend the mechanisms, by the path's obstruction and by its length.
            var clearness = Falling(3 * 0.8 * shape.ObstructionMPerKm / 0.3);
            var shortness = Falling(3 * 0.5 * (shape.LengthKm - 20) / 20);

            // L_bd, L_bda, L_bam and L_b.
            var diffractedDb = sightDb + diffractionDb;
            var diffractedOrDuctedDb = Interpolate(Math.Min(minDuctedDb, diffractedDb), diffractedDb, shortness);
            var withoutScatterDb = Interpolate(diffractedOrDuctedDb, minInSightDb, clearness);
            var basicDb = SmoothMinDb(troposcatterDb, withoutScatterDb);
            return new(basicDb, freeSpaceDb, sightDb, anomalousSightDb, medianDiffractionDb, diffractionDb, troposcatterDb, ductedDb);

            static double Falling(double x) => 0.5 - 0.5 * Math.Tanh(x);
        }

        private static double Interpolate(double fromDb, double toDb, double share) => fromDb + (toDb - fromDb) * share;
    }
}
