using Aiem.Radio.Antennas;

namespace Aiem.Antennas.Efficiency;

/// <summary>The 28 reference dishes that the thesis compared at 2400 MHz.</summary>
public static class ReferenceDishes
{
    private const double FrequencyMHz = 2400;

    private static readonly (string Type, double[] DiametersM)[] Sizes =
    [
        ("U", [2.4, 3.0, 3.6]),
        ("A", [1.2, 1.8, 2.4, 3.0, 3.6]),
        ("E", [0.6, 0.9, 1.2, 1.8, 2.4, 3.0, 3.6]),
        ("G", [0.6, 0.9, 1.2, 1.8, 2.4, 3.0, 3.6, 3.9]),
        ("F", [1.2, 1.8, 2.4, 3.0, 3.6]),
    ];

    /// <summary>At another frequency they keep their sizes in wavelengths, and so their patterns.</summary>
    public static IEnumerable<Pattern> At(double frequencyMHz) =>
        Sizes.SelectMany(
            size => size.DiametersM,
            (size, diameterM) =>
                AntennaCodes.Reference(
                    DishTypes.Prefix + size.Type,
                    new(frequencyMHz, Math.Round(diameterM * FrequencyMHz / frequencyMHz, 6), null)
                )
        );
}
