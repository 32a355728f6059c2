namespace Aiem.Radio.Design;

/// <summary>How a worksheet states an outage.</summary>
internal static class Outages
{
    public const double SecondsPerYear = 365 * 86_400;

    /// <param name="counts">Whether the availability rests on this model. The others are shown for comparison.</param>
    public static Outage Of(string model, bool counts, double percent) =>
        new()
        {
            Model = model,
            Counts = counts,
            Percent = ToSixDigits(percent),
            SPerYear = SecondsOf(percent),
        };

    public static double SecondsOf(double percentOfYear) => ToSixDigits(percentOfYear / 100 * SecondsPerYear);

    public static double ToSixDigits(double value) => double.Parse($"{value:G6}");
}
