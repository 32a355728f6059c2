using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Findings;

/// <summary>What is doubtful about a hop by itself. It often points to a slip in the filing.</summary>
internal static class HopChecks
{
    private const double DishesFromMHz = 1000;

    public static IEnumerable<Finding> Check(Hop hop, InterferenceMethod method)
    {
        foreach (var end in hop.Ends)
        {
            if (BelowThreshold(end, method) is { } belowThreshold)
            {
                yield return NetworkFindings.Of("belowThreshold", [hop], belowThreshold);
            }

            if (DoubtfulElevation(end) is { } doubtfulElevation)
            {
                yield return NetworkFindings.Of("doubtfulElevation", [hop], doubtfulElevation);
            }

            if (PatternOutOfBand(end) is { } outOfBand)
            {
                yield return NetworkFindings.Of("patternOutOfBand", [hop], outOfBand);
            }

            if (PatternOffBoresight(end) is { } offBoresight)
            {
                yield return NetworkFindings.Of("patternOffBoresight", [hop], offBoresight);
            }

            if (LowGain(end, method) is { } lowGain)
            {
                yield return NetworkFindings.Of("lowGain", [hop], lowGain);
            }
        }
    }

    /// <summary>Where no threshold is stated, a signal under the noise floor is surely under it.</summary>
    private static string? BelowThreshold(Terminal end, InterferenceMethod method)
    {
        if (!end.Receives)
        {
            return null;
        }

        var statedDbm = end.Receiver?.ThresholdDbm;
        var minDbm = statedDbm ?? method.LevelsOf(end)?.NoiseFloorDbm;
        if (minDbm is null)
        {
            return null;
        }

        var carrierDbm = method.CarrierDbm(end);
        if (carrierDbm < minDbm)
        {
            var limit = statedDbm is null ? "noise floor" : "threshold";
            return $"{end} gets its own signal at {carrierDbm:F1} dBm, under its {limit} of {minDbm:F1} dBm, "
                + "with no fading and no interference.";
        }

        return null;
    }

    private static string? DoubtfulElevation(Terminal end)
    {
        var filedM = end.Station.GroundElevationM;
        if (end.Mounting is { TerrainM: { } terrainM } && Math.Abs((filedM - terrainM) ?? 0) > Mounting.DoubtfulElevationM)
        {
            return $"The ground at {end} is filed as {filedM} m, but the terrain has {terrainM:F0} m. The higher was used.";
        }

        return null;
    }

    private static string? PatternOutOfBand(Terminal end)
    {
        if (end.Pattern is { } pattern && pattern.Covers(end.AntennaFrequencyMHz) is false)
        {
            return $"{end} works on {end.AntennaFrequencyMHz} MHz, outside the band of its pattern {pattern.Name}, which was used all the same.";
        }

        return null;
    }

    private static string? PatternOffBoresight(Terminal end)
    {
        if (end.Pattern is { IsOffBoresight: true } pattern)
        {
            return $"The pattern {pattern.Name} of {end} is well under its gain at 0°, which may hide interference. Check its file.";
        }

        return null;
    }

    private static string? LowGain(Terminal end, InterferenceMethod method)
    {
        var hasReferencePattern = end.ResolvedPattern.Origin is PatternOrigin.Fallback && end.Pattern is null;
        if (hasReferencePattern && end.AntennaFrequencyMHz > DishesFromMHz && end.GainDbi < method.NoiseSettings?.LowGainDbi)
        {
            return $"{end} has a gain of only {end.GainDbi} dBi at {end.AntennaFrequencyMHz} MHz. It was taken for a dish, and may be a filing error.";
        }

        return null;
    }
}
