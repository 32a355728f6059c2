using Aiem.Radio.Terrain;

namespace Aiem.Radio.Propagation.P452;

/// <summary>How a path is shared among the radio-climatic zones, which change midway between two points.</summary>
/// <param name="SeaFraction">ω.</param>
/// <param name="LongestLandKm">d_tm.</param>
/// <param name="LongestInlandKm">d_lm.</param>
public readonly record struct ZoneLengths(double SeaFraction, double LongestLandKm, double LongestInlandKm)
{
    /// <summary>τ.</summary>
    public double InlandWeight { get; } = 1 - Math.Exp(-4.12e-4 * Math.Pow(LongestInlandKm, 2.41));

    public static ZoneLengths Of(Profile profile)
    {
        var distancesKm = profile.DistancesKm;
        var zones = profile.Zones;
        var seaKm = 0.0;
        var landKm = 0.0;
        var longestLandKm = 0.0;
        var longestInlandKm = 0.0;
        var fromKm = 0.0;
        var start = 0;
        while (start < zones.Length)
        {
            var zone = zones[start];
            var end = profile.EndOfZoneAt(start);
            var toKm = end < zones.Length ? (distancesKm[end - 1] + distancesKm[end]) / 2 : profile.LengthKm;
            if (zone is RadioZone.B)
            {
                seaKm = seaKm + toKm - fromKm;
                landKm = 0;
            }
            else
            {
                landKm = landKm + toKm - fromKm;
                longestLandKm = Math.Max(longestLandKm, landKm);
            }

            if (zone is RadioZone.A2)
            {
                longestInlandKm = Math.Max(longestInlandKm, toKm - fromKm);
            }

            start = end;
            fromKm = toKm;
        }

        return new(Math.Min(1, seaKm / profile.LengthKm), longestLandKm, longestInlandKm);
    }

    /// <summary>β0: for how much of the time refractivity falls by over 100 N-units a kilometre near the ground.</summary>
    public double AnomalousPercent(double latitudeDeg)
    {
        var tau = InlandWeight;
        var phi = Math.Abs(latitudeDeg);
        var sum = double.Exp10(-LongestLandKm / (16 - 6.6 * tau)) + double.Exp10(-5 * (0.496 + 0.354 * tau));
        var logMu = Math.Min(0, 0.2 * Math.Log10(sum));
        return phi <= 70 ? double.Exp10(1.67 - 0.015 * phi + (0.065 + 0.0176 * phi) * logMu) : 4.17 * double.Exp10(1.3 * logMu);
    }

    /// <summary>The percentage of an average year that goes with one of the worst month (§ 3.2.1).</summary>
    public double AnnualPercent(double worstMonthPercent, double latitudeDeg)
    {
        var swing = Math.Pow(Math.Abs(double.CosPi(latitudeDeg / 90)), 0.7);
        var logG = Math.Log10(Math.Abs(latitudeDeg) <= 45 ? 1.1 + swing : 1.1 - swing) / 2;
        var logAnnual = (Math.Log10(worstMonthPercent) + logG - 0.186 * SeaFraction - 0.444) / (0.816 + 0.078 * SeaFraction);
        return Math.Max(worstMonthPercent / 12, double.Exp10(logAnnual));
    }
}
