namespace Aiem.Testing;

/// <summary>
/// Two hops of 5 km in one line along 0.5° N, so that I/a looks straight into V/b from 60 km away. The plain is 100 m high, and a ridge may
/// stand across it half-way.
/// </summary>
public static class Ridge
{
    public static RuleSet Rules { get; } = new() { Method = AnalysisMethod.P452 };

    public static Link Victim { get; } = Hop("V", 65);

    public static Link Interferer { get; } = Hop("I", 10);

    public static Study Study { get; } = new() { Links = [Interferer, Victim], Rules = Rules };

    public static Func<double, double, double> Of(double heightM) =>
        (_, longitudeDeg) => 100 + heightM * Math.Max(0, 1 - Math.Abs(longitudeDeg * Make.KmPerDeg - 40) / 2);

    public static Link Hop(string id, double fromKm, double txMHz = 6000) => Make.Link(id, End(fromKm, txMHz), End(fromKm + 5, null));

    private static Station End(double eastKm, double? txMHz) =>
        Make.Station(0.5 * Make.KmPerDeg, eastKm, txMHz, pattern: null) with
        {
            AntennaHeightM = 120,
            TxPowerDbm = txMHz is null ? null : 0,
        };
}
