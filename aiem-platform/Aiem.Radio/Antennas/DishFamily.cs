using Aiem.Radio.Propagation;

namespace Aiem.Radio.Antennas;

/// <summary>The worst case of a kind of dish, as trends over x: its diameter in wavelengths.</summary>
public sealed record DishFamily(string Name, double LeastX, double MostX, IReadOnlyList<Trend> Trends)
{
    /// <summary>Beyond this, the rounding of its coefficients may be worth over 3 dB.</summary>
    public double? ReliableToX { get; init; }

    /// <summary>With 300 for the speed of light, as the trends were fitted.</summary>
    public static double InWavelengths(double diameterM, double frequencyMHz) => diameterM * frequencyMHz / 300;

    public static bool IsCoPolar(string cut) => cut is "co" or "hh" or "vv";

    /// <summary>Its own or, if that is not known, that of the one with its gain.</summary>
    public double SizeOf(Dish dish)
    {
        var line = Trends.First(trend => trend.Parameter is DishCut.Peak).Coefficients;
        return dish.InWavelengths ?? Math.Exp((dish.ByF699().GainDbi - line[1]) / line[0]);
    }

    /// <summary>One cut's parameters at a size, under their symbols, whether or not they make a pattern.</summary>
    public Dictionary<string, double> ParametersOf(string cut, double x)
    {
        var values = Trends.Where(trend => trend.Cut == cut).ToDictionary(trend => trend.Parameter, trend => trend.At(x));
        if (!IsCoPolar(cut))
        {
            // The back lobe is no higher than that of the same port's co-polar cut: hh for hv, and vv for vh.
            var coPolarCut = new string(cut[0], 2);
            values[DishCut.Back] = Math.Min(values[DishCut.Back], ParametersOf(coPolarCut, x)[DishCut.Back]);
        }

        return values;
    }

    /// <exception cref="OutOfRangeException">It has no pattern at this size.</exception>
    public Dictionary<string, DishCut> CutsAt(double x)
    {
        if (x < LeastX * (1 - 1e-9) || x > MostX * (1 + 1e-9))
        {
            throw new OutOfRangeException($"{Name} is for diameters of {LeastX:G4} to {MostX:G4} wavelengths, and this is {x:G4}");
        }

        var cuts = Trends.Select(trend => trend.Cut).Distinct().ToDictionary(cut => cut, cut => new DishCut(ParametersOf(cut, x)));
        if (cuts.Values.Any(cut => cut.PlateauDbi >= cut.PeakDbi))
        {
            throw new OutOfRangeException(
                $"{Name} has no pattern at {x:G4} wavelengths, where its first side lobe would reach its main lobe"
            );
        }

        return cuts;
    }

    public IEnumerable<string> DoubtsAt(double x)
    {
        var byDoubt = Trends
            .Where(trend => trend.Doubt is not null)
            .GroupBy(trend => trend.Doubt, trend => $"{trend.Cut} {trend.Parameter}");
        foreach (var rows in byDoubt)
        {
            yield return $"The printed coefficients of {Name} are {rows.Key} for {string.Join(", ", rows)}.";
        }

        if (x > ReliableToX)
        {
            yield return $"Beyond {ReliableToX} wavelengths the rounded coefficients of {Name} may be over 3 dB out, and this is {x:G4}.";
        }
    }
}
