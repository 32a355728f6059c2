namespace Aiem.LinkRegistry.Reading;

/// <summary>The area of the <c>bbox</c> filter.</summary>
public sealed record BoundingBox(double WestDeg, double SouthDeg, double EastDeg, double NorthDeg)
{
    /// <summary>A box whose west edge lies east of its east edge spans the 180° meridian.</summary>
    public bool CrossesAntimeridian => WestDeg > EastDeg;

    /// <summary>Null unless the text is west,south,east,north in degrees.</summary>
    public static BoundingBox? Parse(string text)
    {
        var parts = text.Split(',');
        if (parts.Length != 4)
        {
            return null;
        }

        var box = new BoundingBox(NumberOrNaN(parts[0]), NumberOrNaN(parts[1]), NumberOrNaN(parts[2]), NumberOrNaN(parts[3]));

        // NaN fails each of these comparisons.
        var hasLongitudes = Math.Abs(box.WestDeg) <= 180 && Math.Abs(box.EastDeg) <= 180;
        var hasLatitudes = -90 <= box.SouthDeg && box.SouthDeg <= box.NorthDeg && box.NorthDeg <= 90;
        return hasLongitudes && hasLatitudes ? box : null;
    }

    private static double NumberOrNaN(string text) => double.TryParse(text, out var number) ? number : double.NaN;
}
