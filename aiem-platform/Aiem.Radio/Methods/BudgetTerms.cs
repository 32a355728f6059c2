using Aiem.Radio.Hops;

namespace Aiem.Radio.Methods;

/// <summary>The parts of a case's level that several methods explain alike.</summary>
internal static class BudgetTerms
{
    /// <summary>For a case in which the antennas' gains play no part.</summary>
    public static Term[] PowerAndLines(Case found) => [Power(found), TransmitLine(found), ReceiveLine(found)];

    public static Term[] PowerLinesAndGains(Case found)
    {
        var victim = found.Victim;
        return
        [
            Power(found),
            TransmitLine(found),
            Terms.Of("Transmit antenna gain", found.Budget.TxGainDbi),
            Terms.Of("Receive antenna gain", found.Budget.RxGainDbi, $"{victim} on {victim.RxFrequencyMHz} MHz, {victim.Polarization}"),
            ReceiveLine(found),
        ];
    }

    public static Term FreeSpaceLoss(Case found) => Terms.Of("Free-space loss", -found.WorseTest.Budget.PathLossDb, DescribePath(found));

    public static string DescribePath(Case found) => $"{found.DistanceKm:F4} km at {found.Interferer.TxFrequencyMHz} MHz";

    /// <summary>What direction and polarization take off the boresight gains.</summary>
    public static IEnumerable<Term> Patterns(Case found)
    {
        if (found.Path is { Model: PathModel.Bound })
        {
            yield return Terms.Of("Both patterns, at their highest", found.Budget.CouplingDb, "at any elevation");
            yield break;
        }

        var facing = found.Path?.Facing ?? new Facing(found.Victim, found.Interferer);
        var hasElevation = found.Path?.Facing is not null;
        var gains = facing.Gains();
        var txCoDb = gains.InterfererCoDb!.Value;
        var rxCoDb = gains.VictimCoDb!.Value;
        yield return Terms.Of("Transmit pattern, co-polar", txCoDb, Direction(found.Interferer, facing.InterfererOffAxisDeg, hasElevation));
        yield return Terms.Of("Receive pattern, co-polar", rxCoDb, Direction(found.Victim, facing.VictimOffAxisDeg, hasElevation));
        if (!gains.SamePolarization)
        {
            var ways = $"({gains.InterfererCrossDb:F3} + {rxCoDb:F3}) ⊕ ({txCoDb:F3} + {gains.VictimCrossDb:F3})";
            var capped = found.Budget.CouplingDb < gains.CrossPolarCouplingDb ? ", but never a gain" : "";
            yield return Terms.Of(
                "Opposite polarizations",
                found.Budget.CouplingDb - txCoDb - rxCoDb,
                $"{ways} = {gains.CrossPolarCouplingDb:F3} in place of the two above{capped}"
            );
        }
    }

    private static Term Power(Case found)
    {
        var interferer = found.Interferer;
        return Terms.Of(
            "Transmit power",
            found.Budget.TxPowerDbm,
            $"{interferer} on {interferer.TxFrequencyMHz} MHz, {interferer.Polarization}"
        );
    }

    private static Term TransmitLine(Case found) => Terms.Of("Transmit line loss", -found.Budget.TxLineLossDb);

    private static Term ReceiveLine(Case found) => Terms.Of("Receive line loss", -found.Budget.RxLineLossDb);

    private static string Direction(Terminal end, double offAxisDeg, bool hasElevation)
    {
        var tilt = hasElevation ? $" and a tilt of {end.Mounting!.TiltDeg:F3}°" : "";
        return $"{offAxisDeg:F3}° off an azimuth of {end.AzimuthDeg:F3}°{tilt}, {end.ResolvedPattern.Name}";
    }
}
