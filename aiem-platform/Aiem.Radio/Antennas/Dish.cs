using Aiem.Radio.Propagation;

namespace Aiem.Radio.Antennas;

/// <summary>What is known of a dish. Either of its size and its gain gives the other.</summary>
public readonly record struct Dish(double FrequencyMHz, double? DiameterM, double? GainDbi)
{
    /// <summary>Null if its diameter is not known.</summary>
    public double? InWavelengths => DiameterM is { } diameterM ? DishFamily.InWavelengths(diameterM, FrequencyMHz) : null;

    /// <exception cref="OutOfRangeException">Neither its size nor its gain is known.</exception>
    public F699Curve ByF699()
    {
        if (GainDbi is { } statedDbi)
        {
            return new(statedDbi, FrequencyMHz, InWavelengths);
        }

        if (InWavelengths is { } x)
        {
            var estimatedDbi = 20 * Math.Log10(x) + 7.7;
            return new(estimatedDbi, FrequencyMHz, x);
        }

        throw new OutOfRangeException("neither its diameter nor its gain is known");
    }
}
