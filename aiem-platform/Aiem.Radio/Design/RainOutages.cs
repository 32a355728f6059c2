using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>The outage of one direction of a hop by rain.</summary>
internal sealed class RainOutages(
    IReadOnlyList<HopLeg> legs,
    double frequencyGHz,
    Polarization polarization,
    DesignSettings settings,
    DesignNotes notes
)
{
    private const double DefaultRateMmPerH = 42;

    private readonly RainModel chosenModel = settings.RainModel ?? RainModel.P530;
    private readonly double lengthKm = legs.Sum(leg => leg.LengthKm);

    /// <summary>By the chosen model first, and then by the other for comparison.</summary>
    /// <exception cref="OutOfRangeException">The rain's coefficients do not cover the frequency.</exception>
    public Outage[] ByEachModel(double marginDb)
    {
        RainModel[] models = [chosenModel, RainModel.P530, RainModel.Crane];
        return [.. models.Distinct().Select(model => OutageBy(model, marginDb))];
    }

    private Outage OutageBy(RainModel model, double marginDb)
    {
        if (frequencyGHz < 1)
        {
            notes.Assumptions.Add("Assumed: rain takes nothing below 1 GHz, where its coefficients end.");
            return OutageOf(model, percent: 0);
        }

        if (model is RainModel.P530)
        {
            return P530Outage(Coefficients(), marginDb);
        }

        return CraneOutage(Coefficients(), marginDb);
    }

    private Outage P530Outage(RainCoefficients rain, double marginDb)
    {
        if (chosenModel is RainModel.P530)
        {
            notes.WarnUnless(
                lengthKm <= 60 && frequencyGHz <= 100,
                "The rain outage is extrapolated: P.530 is for up to 60 km and 100 GHz."
            );
        }

        var attenuation001Db = Rain.P530Db(rain, Rate001MmPerH(), lengthKm, frequencyGHz);
        return ScaledOutage(RainModel.P530, RainScaling.At(frequencyGHz), attenuation001Db, marginDb, timeFactor: 1);
    }

    private Outage CraneOutage(RainCoefficients rain, double marginDb)
    {
        var counts = chosenModel is RainModel.Crane;
        var craneKm = Math.Min(lengthKm, Rain.MaxCraneKm);
        var timeFactor = Math.Max(1, lengthKm / Rain.MaxCraneKm);
        if (counts)
        {
            notes.WarnUnless(
                timeFactor == 1,
                "The rain outage is extrapolated: Crane's formula is for up to 22.5 km, and its time is taken to grow with the length."
            );
        }

        if (settings.RainRates is not { } table)
        {
            notes.Assumptions.Add("Assumed: with no rainRates, Crane's attenuation at 0.01 % scales as in P.530-7.");
            var attenuation001Db = Rain.CraneDb(rain, Rate001MmPerH(), craneKm);
            return ScaledOutage(RainModel.Crane, RainScaling.Edition7, attenuation001Db, marginDb, timeFactor);
        }

        var rateMmPerH = Rain.RateAtMmPerH(marginDb, rate => Rain.CraneDb(rain, rate, craneKm));
        var (percent, beyond) = Rain.PercentOf(rateMmPerH, table);
        if (counts)
        {
            notes.WarnUnless(
                rateMmPerH <= table[^1].RateMmPerH,
                "The rain outage is extrapolated: the margin outlasts the heaviest of the rainRates."
            );
        }

        return OutageOf(RainModel.Crane, Math.Min(100, timeFactor * percent)) with
        {
            Beyond = beyond,
            RainRateAtMarginMmPerH = Math.Round(rateMmPerH, 2),
        };
    }

    private Outage ScaledOutage(RainModel model, RainScaling scaling, double attenuation001Db, double marginDb, double timeFactor)
    {
        var (percent, beyond) = scaling.PercentOver(marginDb, attenuation001Db);
        return OutageOf(model, timeFactor * percent) with { Beyond = beyond, Attenuation001Db = Math.Round(attenuation001Db, 3) };
    }

    private Outage OutageOf(RainModel model, double percent)
    {
        var modelName = model is RainModel.P530 ? "ITU-R P.530-17" : "Crane";
        var coefficientsName = settings.RainCoefficients is RainCoefficientSet.Ccir ? "CCIR 838" : "P.838-3";
        return Outages.Of($"{modelName} with {coefficientsName}", counts: model == chosenModel, percent);
    }

    private RainCoefficients Coefficients()
    {
        if (settings.RainCoefficients is RainCoefficientSet.Ccir)
        {
            return RainCoefficients.Ccir(frequencyGHz, polarization);
        }

        var inclinationMrad = legs.MaxBy(leg => leg.LengthKm)!.InclinationMrad ?? 0;
        var elevationDeg = double.RadiansToDegrees(Math.Atan(inclinationMrad / 1000));
        return RainCoefficients.P838(frequencyGHz, polarization, elevationDeg);
    }

    /// <summary>The rate that is exceeded for 0.01 % of the year: as it is given, or else by the zone, or else from the table.</summary>
    private double Rate001MmPerH()
    {
        if (settings.RainRateMmPerH is { } givenMmPerH)
        {
            return givenMmPerH;
        }

        if (settings.RainZone is { Length: 1 } zone)
        {
            return Rain.ZoneRateMmPerH(zone[0]);
        }

        var tabulatedMmPerH = settings.RainRates?.Where(row => row.Percent == 0.01).Max(row => (double?)row.RateMmPerH);
        return notes.Assume(tabulatedMmPerH, DefaultRateMmPerH, "rainRateMmPerH", "for 0.01 % of the year, as in the temperate zone K");
    }
}
