using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Findings;

/// <summary>What is doubtful about a hop by itself. It often points to a slip in the filing.</summary>
internal static class WeakHops
{
    private const double DishesFromMHz = 1000;

    public static IEnumerable<Finding> Check(Hop hop, InterferenceMethod method)
    {
        foreach (var end in hop.Ends)
        {
            if (end.Receives && UnderThreshold(end, method) is { } message)
            {
                yield return NetworkFindings.Of("belowThreshold", [hop], message);
            }

            if (
                end.Mounting is { TerrainM: { } terrainM }
                && Math.Abs(end.Station.GroundElevationM - terrainM ?? 0) > Mounting.DoubtfulElevationM
            )
            {
                yield return NetworkFindings.Of(
                    "doubtfulElevation",
                    [hop],
                    $"The ground at {end} is filed as {end.Station.GroundElevationM} m, but the terrain has {terrainM:F0} m. The higher was used."
                );
            }

            if (end.Pattern is { } pattern && pattern.Covers(end.AntennaFrequencyMHz) is false)
            {
                yield return NetworkFindings.Of(
                    "patternOutOfBand",
                    [hop],
                    $"{end} works on {end.AntennaFrequencyMHz} MHz, outside the band of its pattern {pattern.Name}, which was used all the same."
                );
            }

            if (end.Pattern is { IsOffBoresight: true } askew)
            {
                yield return NetworkFindings.Of(
                    "patternOffBoresight",
                    [hop],
                    $"The pattern {askew.Name} of {end} is well under its gain at 0°, which may hide interference. Check its file."
                );
            }

            if (
                method.NoiseSettings is { LowGainDbi: var minDbi }
                && end is { ResolvedPattern.Origin: PatternOrigin.Fallback, Pattern: null, AntennaFrequencyMHz: > DishesFromMHz }
                && end.GainDbi < minDbi
            )
            {
                yield return NetworkFindings.Of(
                    "lowGain",
                    [hop],
                    $"{end} has a gain of only {end.GainDbi} dBi at {end.AntennaFrequencyMHz} MHz. It was taken for a dish, and may be a filing error."
                );
            }
        }
    }

    /// <summary>Where no threshold is stated, a signal under the noise floor is surely under it.</summary>
    private static string? UnderThreshold(Terminal end, InterferenceMethod method)
    {
        var stated = end.Receiver?.ThresholdDbm;
        return
            (stated ?? method.LevelsOf(end)?.NoiseFloorDbm) is { } minDbm && method.CarrierDbm(end) is var carrierDbm && carrierDbm < minDbm
            ? $"{end} gets its own signal at {carrierDbm:F1} dBm, under its {(stated is null ? "noise floor" : "threshold")} of {minDbm:F1} dBm, "
                + "with no fading and no interference."
            : null;
    }
}
