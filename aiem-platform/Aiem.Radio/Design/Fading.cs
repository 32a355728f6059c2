using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>Turns one direction's fade margin into its availability. Rain and multipath do not come together, so their outages add.</summary>
internal sealed class Fading(IReadOnlyList<Leg> legs, double frequencyGHz, Polarization polarization, DesignSettings settings, Notes notes)
{
    public const double SecondsPerYear = 365 * 86_400;

    private const double UsualRainMmPerH = 42;

    /// <summary>The older models, and every improvement by diversity, hold only for fades this deep.</summary>
    private const double DeepFadeDb = 15;

    private readonly MultipathModel multipathModel = settings.MultipathModel ?? MultipathModel.P530;
    private readonly RainModel rainModel = settings.RainModel ?? RainModel.P530;
    private readonly double lengthKm = legs.Sum(leg => leg.LengthKm);

    /// <exception cref="OutOfRangeException">The rain's coefficients do not cover the frequency.</exception>
    public Availability AvailabilityOf(double flatMarginDb, double objectivePercent)
    {
        var effectiveDb = settings.DispersiveFadeMarginDb is { } dispersiveDb
            ? LinkBudget.EffectiveMarginDb(
                flatMarginDb,
                dispersiveDb,
                notes.Assume(settings.DispersiveOccurrenceFactor, 1, "dispersiveOccurrenceFactor", "a good path")
            )
            : flatMarginDb;
        notes.Assumptions.AddRange(
            settings.DispersiveFadeMarginDb is null ? ["Assumed: no selective fading, since dispersiveFadeMarginDb is not given."] : []
        );

        // With no margin it is out in clear air, and no model of fading has anything to add.
        Outage[] multipath =
            effectiveDb <= 0
                ? []
                :
                [
                    .. new[] { multipathModel, MultipathModel.P530, MultipathModel.VigantsBarnett }
                        .Distinct()
                        .Select(model => MultipathOutage(model, effectiveDb)),
                ];
        Outage[] rain =
            effectiveDb <= 0
                ? []
                : [.. new[] { rainModel, RainModel.P530, RainModel.Crane }.Distinct().Select(model => RainOutage(model, flatMarginDb))];
        double? equipmentPercent = settings is { TerminalMtbfH: { } mtbfH, MttrH: { } mttrH }
            ? LinkBudget.EquipmentOutagePercent(mtbfH, mttrH)
            : null;
        var outagePercent = effectiveDb <= 0 ? 100 : Math.Min(100, multipath[0].Percent + rain[0].Percent + (equipmentPercent ?? 0));
        var beyond = rain.FirstOrDefault()?.Beyond;
        var allowedPercent = 100 - objectivePercent + 1e-12;
        return new()
        {
            FlatFadeMarginDb = Math.Round(flatMarginDb, 3),
            EffectiveFadeMarginDb = Math.Round(effectiveDb, 3),
            Multipath = multipath,
            Rain = rain,
            EquipmentOutagePercent = equipmentPercent is { } percent ? Significant(percent) : null,
            Percent = Math.Round(100 - outagePercent, 9),
            Beyond =
                beyond is null ? null
                : beyond is Beyond.Below ? Beyond.Above
                : Beyond.Below,
            OutageSPerYear = Significant(outagePercent / 100 * SecondsPerYear),
            MeetsObjective = (outagePercent <= allowedPercent, beyond) switch
            {
                (true, Beyond.Above) => null,
                (false, Beyond.Below) when outagePercent - rain[0].Percent <= allowedPercent => null,
                (var meets, _) => meets,
            },
        };
    }

    private static double Significant(double value) => double.Parse($"{value:G6}");

    private static Outage OutageOf(string model, bool counts, double percent) =>
        new()
        {
            Model = model,
            Counts = counts,
            Percent = Significant(percent),
            SPerYear = Significant(percent / 100 * SecondsPerYear),
        };

    /// <summary>The legs of a repeated path fade apart, so their outages add.</summary>
    private Outage MultipathOutage(MultipathModel model, double marginDb)
    {
        double monthPercent = 0,
            yearPercent = 0,
            plainPercent = 0;
        foreach (var path in legs.Select(leg => leg.FadingAt(frequencyGHz)))
        {
            var occurrence = OccurrenceOf(model, path);
            var (month, year) =
                model is MultipathModel.P530
                    ? (
                        Multipath.AnyDepthPercent(occurrence, marginDb, 1),
                        Multipath.AnyDepthPercent(occurrence, marginDb, path.YearOverWorstMonth)
                    )
                    : (Multipath.DeepPercent(occurrence, marginDb), Multipath.DeepPercent(occurrence, marginDb) * SeasonOf(model));
            var improvement = ImprovementOf(model, path, occurrence, marginDb);
            monthPercent = monthPercent + month / improvement;
            yearPercent = yearPercent + year / improvement;
            plainPercent = plainPercent + month;
            if (model == multipathModel)
            {
                WarnOfRange(path, occurrence, marginDb);
            }
        }

        var name = model switch
        {
            MultipathModel.P530 => settings.AreaRoughnessM is null ? "ITU-R P.530-17, quick" : "ITU-R P.530-17",
            MultipathModel.VigantsBarnett => "Vigants-Barnett",
            MultipathModel.Tsb10F => "TIA TSB 10-F",
            _ => "ITU-R P.530-7",
        };
        return OutageOf(name, model == multipathModel, Math.Min(100, yearPercent)) with
        {
            WorstMonthPercent = Significant(Math.Min(100, monthPercent)),
            DiversityImprovement =
                (settings.SpaceDiversityM ?? settings.FrequencyDiversityMHz) is not null && monthPercent > 0
                    ? Significant(plainPercent / monthPercent)
                    : null,
        };
    }

    private double OccurrenceOf(MultipathModel model, Multipath path) =>
        model switch
        {
            MultipathModel.P530 => path.P530Occurrence(
                notes.Assume(
                    settings.RefractivityGradientNPerKm,
                    -400,
                    "refractivityGradientNPerKm",
                    "P.530's dN1, which runs from −150 to −860"
                ),
                settings.AreaRoughnessM
            ),
            MultipathModel.P530Edition7 => path.Edition7Occurrence(
                notes.Assume(settings.SteepGradientPercent, 10, "steepGradientPercent", "P.530-7's pL"),
                notes.Assume(settings.GeoclimaticCorrectionDb, 1.7, "geoclimaticCorrectionDb", "low, unknown terrain")
            ),
            MultipathModel.Tsb10F => path.Tsb10FOccurrence(ClimateFactor()),
            _ => path.VigantsBarnettOccurrence(ClimateFactor()),
        };

    private double ClimateFactor() => notes.Assume(settings.ClimateFactor, 1, "climateFactor", "average terrain and climate");

    /// <summary>TSB 10-F's season is 8 million seconds, where the others have a quarter of a year.</summary>
    private double SeasonOf(MultipathModel model) =>
        Multipath.SeasonOf(HopDesigner.TemperatureC(settings, notes)) * (model is MultipathModel.Tsb10F ? 8e6 / (SecondsPerYear / 4) : 1);

    /// <summary>With both kinds of diversity only the better counts, since the two are not independent.</summary>
    private double ImprovementOf(MultipathModel model, Multipath path, double occurrence, double marginDb)
    {
        var weakerDb = marginDb - (settings.DiversityGainDifferenceDb ?? 0);
        var bySpace =
            settings.SpaceDiversityM is not { } spacingM ? 1
            : model is MultipathModel.P530 ? path.P530SpaceImprovement(spacingM, occurrence, weakerDb)
            : path.VigantsSpaceImprovement(spacingM, weakerDb);
        var byFrequency = settings.FrequencyDiversityMHz is { } spacingMHz ? path.FrequencyImprovement(spacingMHz / 1000, marginDb) : 1;
        return marginDb < DeepFadeDb ? 1 : Math.Max(1, Math.Max(bySpace, byFrequency));
    }

    private void WarnOfRange(Multipath path, double occurrence, double marginDb)
    {
        var d = path.LengthKm;
        var f = frequencyGHz;
        notes.WarnUnless(
            multipathModel switch
            {
                MultipathModel.P530 => d <= 185 && f <= 45 && (f >= 15 / d || d < 5) && occurrence < Multipath.MaxOccurrencePercent,
                MultipathModel.P530Edition7 => d is >= 7 and <= 95 && f is >= 2 and <= 37 && marginDb >= DeepFadeDb,
                _ => marginDb >= DeepFadeDb,
            },
            "The multipath outage is extrapolated: "
                + multipathModel switch
                {
                    MultipathModel.P530 => "P.530 is for up to 185 km, 15/d to 45 GHz, and an occurrence under 2000 %.",
                    MultipathModel.P530Edition7 => "P.530-7 is for 7 to 95 km, 2 to 37 GHz, and fades of 15 dB or more.",
                    _ => "its model is for fades of 15 dB or more.",
                }
        );
        notes.WarnUnless(
            (settings.SpaceDiversityM ?? settings.FrequencyDiversityMHz) is null || marginDb >= DeepFadeDb,
            "Diversity is not counted on a margin under 15 dB."
        );
        notes.WarnUnless(
            settings.SpaceDiversityM is null
                || multipathModel is not MultipathModel.P530
                || (d is >= 25 and <= 240 && f is >= 2 and <= 11 && settings.SpaceDiversityM is >= 3 and <= 23),
            "Space diversity is extrapolated: its formula is for 25 to 240 km, 2 to 11 GHz, and 3 to 23 m."
        );
        notes.WarnUnless(
            settings.FrequencyDiversityMHz is null
                || (d is >= 30 and <= 70 && f is >= 2 and <= 11 && settings.FrequencyDiversityMHz <= 50 * f),
            "Frequency diversity is extrapolated: its formula is for 30 to 70 km, 2 to 11 GHz, and a spacing of up to 5 %."
        );
    }

    private Outage RainOutage(RainModel model, double marginDb)
    {
        var counts = model == rainModel;
        var isOlder = settings.RainCoefficients is RainCoefficientSet.Ccir;
        var name = $"{(model is RainModel.P530 ? "ITU-R P.530-17" : "Crane")} with {(isOlder ? "CCIR 838" : "P.838-3")}";
        if (frequencyGHz < 1)
        {
            notes.Assumptions.Add("Assumed: rain takes nothing below 1 GHz, where its coefficients end.");
            return OutageOf(name, counts, 0);
        }

        var elevationDeg = double.RadiansToDegrees(Math.Atan(legs.MaxBy(leg => leg.LengthKm)!.InclinationMrad / 1000 ?? 0));
        var rain = isOlder
            ? RainCoefficients.Ccir(frequencyGHz, polarization)
            : RainCoefficients.P838(frequencyGHz, polarization, elevationDeg);
        if (model is RainModel.P530)
        {
            notes.WarnUnless(
                !counts || (lengthKm <= 60 && frequencyGHz <= 100),
                "The rain outage is extrapolated: P.530 is for up to 60 km and 100 GHz."
            );
            return Scaled(RainScaling.At(frequencyGHz), Rain.P530Db(rain, RainRateMmPerH(), lengthKm, frequencyGHz), times: 1);
        }

        var craneKm = Math.Min(lengthKm, Rain.MaxCraneKm);
        var times = Math.Max(1, lengthKm / Rain.MaxCraneKm);
        notes.WarnUnless(
            !counts || times == 1,
            "The rain outage is extrapolated: Crane's formula is for up to 22.5 km, and its time is taken to grow with the length."
        );
        if (settings.RainRates is not { } table)
        {
            notes.Assumptions.Add("Assumed: with no rainRates, Crane's attenuation at 0.01 % scales as in P.530-7.");
            return Scaled(RainScaling.Older, Rain.CraneDb(rain, RainRateMmPerH(), craneKm), times);
        }

        var rateMmPerH = Rain.RateAtMmPerH(marginDb, rate => Rain.CraneDb(rain, rate, craneKm));
        var (percent, beyond) = Rain.PercentOf(rateMmPerH, table);
        notes.WarnUnless(
            !counts || rateMmPerH <= table[^1].RateMmPerH,
            "The rain outage is extrapolated: the margin outlasts the heaviest of the rainRates."
        );
        return OutageOf(name, counts, Math.Min(100, times * percent)) with
        {
            Beyond = beyond,
            RainRateAtMarginMmPerH = Math.Round(rateMmPerH, 2),
        };

        Outage Scaled(RainScaling scaling, double attenuationDb, double times)
        {
            var (percent, beyond) = scaling.PercentOver(marginDb, attenuationDb);
            return OutageOf(name, counts, times * percent) with { Beyond = beyond, Attenuation001Db = Math.Round(attenuationDb, 3) };
        }
    }

    private double RainRateMmPerH() =>
        notes.Assume(
            settings.RainRateMmPerH
                ?? (settings.RainZone is [var zone] ? Rain.ZoneRateMmPerH(zone) : (double?)null)
                ?? settings.RainRates?.Where(row => row.Percent == 0.01).Max(row => (double?)row.RateMmPerH),
            UsualRainMmPerH,
            "rainRateMmPerH",
            "for 0.01 % of the year, as in the temperate zone K"
        );
}
