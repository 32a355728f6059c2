namespace Aiem.Radio;

public static class Decibels
{
    /// <summary>ln(10) / 10: what turns decibels into an exponent of e.</summary>
    public const double NepersPerDb = 0.23025850929940457;

    /// <summary>Decibels as a power ratio, or dBm as milliwatts.</summary>
    public static double ToPower(double db) => Math.Pow(10, db / 10);

    public static double FromPower(double power) => 10 * Math.Log10(power);

    public static double PowerSum(double firstDb, double secondDb) => FromPower(ToPower(firstDb) + ToPower(secondDb));
}
