namespace Aiem.Radio.Design;

/// <summary>The outage of one direction of a hop by multipath fading, with any diversity.</summary>
internal sealed class MultipathOutages(IReadOnlyList<HopLeg> legs, double frequencyGHz, DesignSettings settings, DesignNotes notes)
{
    /// <summary>The older models, and every improvement by diversity, hold only for fades this deep.</summary>
    private const double DeepFadeDb = 15;

    private readonly MultipathModel chosenModel = settings.MultipathModel ?? MultipathModel.P530;

    private bool HasDiversity => settings.SpaceDiversityM is not null || settings.FrequencyDiversityMHz is not null;

    /// <summary>By the chosen model first, and then by the common ones for comparison.</summary>
    public Outage[] ByEachModel(double marginDb)
    {
        MultipathModel[] models = [chosenModel, MultipathModel.P530, MultipathModel.VigantsBarnett];
        return [.. models.Distinct().Select(model => OutageBy(model, marginDb))];
    }

    /// <summary>The legs of a repeated path fade apart, so their outages add.</summary>
    private Outage OutageBy(MultipathModel model, double marginDb)
    {
        var counts = model == chosenModel;
        var monthPercent = 0.0;
        var yearPercent = 0.0;
        var monthWithoutDiversityPercent = 0.0;
        foreach (var leg in legs)
        {
            var path = leg.MultipathAt(frequencyGHz);
            var occurrence = OccurrenceOf(model, path);
            var (legMonthPercent, legYearPercent) = FadedPercents(model, path, occurrence, marginDb);
            var improvement = ImprovementOf(model, path, occurrence, marginDb);
            monthPercent += legMonthPercent / improvement;
            yearPercent += legYearPercent / improvement;
            monthWithoutDiversityPercent += legMonthPercent;
            if (counts)
            {
                WarnOfModelRange(path, occurrence, marginDb);
                WarnOfDiversityRange(path, marginDb);
            }
        }

        var showsImprovement = HasDiversity && monthPercent > 0;
        return Outages.Of(NameOf(model), counts, Math.Min(100, yearPercent)) with
        {
            WorstMonthPercent = Outages.ToSixDigits(Math.Min(100, monthPercent)),
            DiversityImprovement = showsImprovement ? Outages.ToSixDigits(monthWithoutDiversityPercent / monthPercent) : null,
        };
    }

    private string NameOf(MultipathModel model) =>
        model switch
        {
            MultipathModel.P530 => settings.AreaRoughnessM is null ? "ITU-R P.530-17, quick" : "ITU-R P.530-17",
            MultipathModel.VigantsBarnett => "Vigants-Barnett",
            MultipathModel.Tsb10F => "TIA TSB 10-F",
            _ => "ITU-R P.530-7",
        };

    /// <summary>For how much of the worst month, and of the year, the fade exceeds the margin.</summary>
    private (double Month, double Year) FadedPercents(MultipathModel model, Multipath path, double occurrence, double marginDb)
    {
        if (model is MultipathModel.P530)
        {
            var month = Multipath.AnyDepthPercent(occurrence, marginDb, scale: 1);
            var year = Multipath.AnyDepthPercent(occurrence, marginDb, path.YearOverWorstMonth);
            return (month, year);
        }

        var deepPercent = Multipath.DeepPercent(occurrence, marginDb);
        return (deepPercent, deepPercent * SeasonOf(model));
    }

    private double OccurrenceOf(MultipathModel model, Multipath path) =>
        model switch
        {
            MultipathModel.P530 => path.P530Occurrence(RefractivityGradientNPerKm(), settings.AreaRoughnessM),
            MultipathModel.P530Edition7 => path.Edition7Occurrence(SteepGradientPercent(), GeoclimaticCorrectionDb()),
            MultipathModel.Tsb10F => path.Tsb10FOccurrence(ClimateFactor()),
            _ => path.VigantsBarnettOccurrence(ClimateFactor()),
        };

    private double RefractivityGradientNPerKm() =>
        notes.Assume(settings.RefractivityGradientNPerKm, -400, "refractivityGradientNPerKm", "P.530's dN1, which runs from −150 to −860");

    private double SteepGradientPercent() => notes.Assume(settings.SteepGradientPercent, 10, "steepGradientPercent", "P.530-7's pL");

    private double GeoclimaticCorrectionDb() =>
        notes.Assume(settings.GeoclimaticCorrectionDb, 1.7, "geoclimaticCorrectionDb", "low, unknown terrain");

    private double ClimateFactor() => notes.Assume(settings.ClimateFactor, 1, "climateFactor", "average terrain and climate");

    /// <summary>TSB 10-F's season is 8 million seconds, where the others have a quarter of a year.</summary>
    private double SeasonOf(MultipathModel model)
    {
        var scale = model is MultipathModel.Tsb10F ? 8e6 / (Outages.SecondsPerYear / 4) : 1;
        return Multipath.SeasonOf(Atmosphere.TemperatureC(settings, notes)) * scale;
    }

    /// <summary>With both kinds of diversity only the better counts, since the two are not independent.</summary>
    private double ImprovementOf(MultipathModel model, Multipath path, double occurrence, double marginDb)
    {
        if (marginDb < DeepFadeDb)
        {
            return 1;
        }

        var bySpace = SpaceImprovementOf(model, path, occurrence, marginDb);
        var byFrequency = settings.FrequencyDiversityMHz is { } spacingMHz ? path.FrequencyImprovement(spacingMHz / 1000, marginDb) : 1;
        return Math.Max(1, Math.Max(bySpace, byFrequency));
    }

    private double SpaceImprovementOf(MultipathModel model, Multipath path, double occurrence, double marginDb)
    {
        if (settings.SpaceDiversityM is not { } spacingM)
        {
            return 1;
        }

        var weakerMarginDb = marginDb - (settings.DiversityGainDifferenceDb ?? 0);
        if (model is MultipathModel.P530)
        {
            return path.P530SpaceImprovement(spacingM, occurrence, weakerMarginDb);
        }

        return path.VigantsSpaceImprovement(spacingM, weakerMarginDb);
    }

    private void WarnOfModelRange(Multipath path, double occurrence, double marginDb)
    {
        const string Extrapolated = "The multipath outage is extrapolated: ";
        var d = path.LengthKm;
        var f = frequencyGHz;
        switch (chosenModel)
        {
            case MultipathModel.P530:
                notes.WarnUnless(
                    d <= 185 && f <= 45 && (f >= 15 / d || d < 5) && occurrence < Multipath.MaxOccurrencePercent,
                    Extrapolated + "P.530 is for up to 185 km, 15/d to 45 GHz, and an occurrence under 2000 %."
                );
                break;
            case MultipathModel.P530Edition7:
                notes.WarnUnless(
                    d is >= 7 and <= 95 && f is >= 2 and <= 37 && marginDb >= DeepFadeDb,
                    Extrapolated + "P.530-7 is for 7 to 95 km, 2 to 37 GHz, and fades of 15 dB or more."
                );
                break;
            default:
                notes.WarnUnless(marginDb >= DeepFadeDb, Extrapolated + "its model is for fades of 15 dB or more.");
                break;
        }
    }

    private void WarnOfDiversityRange(Multipath path, double marginDb)
    {
        var d = path.LengthKm;
        var f = frequencyGHz;
        if (HasDiversity)
        {
            notes.WarnUnless(marginDb >= DeepFadeDb, "Diversity is not counted on a margin under 15 dB.");
        }

        if (settings.SpaceDiversityM is { } spacingM && chosenModel is MultipathModel.P530)
        {
            notes.WarnUnless(
                d is >= 25 and <= 240 && f is >= 2 and <= 11 && spacingM is >= 3 and <= 23,
                "Space diversity is extrapolated: its formula is for 25 to 240 km, 2 to 11 GHz, and 3 to 23 m."
            );
        }

        if (settings.FrequencyDiversityMHz is { } spacingMHz)
        {
            notes.WarnUnless(
                d is >= 30 and <= 70 && f is >= 2 and <= 11 && spacingMHz <= 50 * f,
                "Frequency diversity is extrapolated: its formula is for 30 to 70 km, 2 to 11 GHz, and a spacing of up to 5 %."
            );
        }
    }
}
