namespace Aiem.Radio;

public static class Rounding
{
    /// <summary>To 0.001, as reports show figures. Adding zero turns −0 into 0.</summary>
    public static double Reported(double value) => Math.Round(value, 3) + 0.0;

    internal static double? ReportedIfKnown(double? value) => value is { } known ? Reported(known) : null;
}
