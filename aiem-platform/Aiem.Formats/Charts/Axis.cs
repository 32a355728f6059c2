namespace Aiem.Formats.Charts;

/// <summary>A linear axis with round ticks.</summary>
public sealed record Axis(double Low, double High, double Step)
{
    private static readonly int[] RoundFactors = [1, 2, 5, 10];

    public IEnumerable<double> Ticks =>
        Enumerable
            .Range((int)Math.Ceiling(Low / Step - 1e-9), int.MaxValue / 2)
            .Select(count => Math.Round(count * Step, 9) + 0.0)
            .TakeWhile(tick => tick <= High + 1e-9);

    /// <param name="isTight">Whether it ends at the values themselves, and not at the next ticks.</param>
    public static Axis Over(IEnumerable<double> values, bool isTight = false)
    {
        var all = values.ToArray();
        var low = all.Min();
        var high = all.Max() > all.Min() ? all.Max() : all.Min() + 1;
        var decade = double.Exp10(Math.Floor(Math.Log10((high - low) / 8)));
        var step = decade * RoundFactors.First(factor => (high - low) / (factor * decade) <= 8.001);
        return isTight ? new(low, high, step) : new(step * Math.Floor(low / step), step * Math.Ceiling(high / step), step);
    }

    public double ShareOf(double value) => (value - Low) / (High - Low);
}
