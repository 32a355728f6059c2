using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>Turns one direction's fade margin into its availability. Rain and multipath do not come together, so their outages add.</summary>
internal sealed class AvailabilityCalculator(
    IReadOnlyList<HopLeg> legs,
    double frequencyGHz,
    Polarization polarization,
    DesignSettings settings,
    DesignNotes notes
)
{
    private readonly MultipathOutages multipathOutages = new(legs, frequencyGHz, settings, notes);
    private readonly RainOutages rainOutages = new(legs, frequencyGHz, polarization, settings, notes);

    /// <exception cref="OutOfRangeException">The rain's coefficients do not cover the frequency.</exception>
    public Availability AvailabilityOf(double flatMarginDb, double objectivePercent)
    {
        var effectiveDb = EffectiveMarginDb(flatMarginDb);
        var equipmentPercent = EquipmentOutagePercent();
        Outage[] multipath = [];
        Outage[] rain = [];
        double outagePercent;
        if (effectiveDb <= 0)
        {
            // With no margin it is out in clear air, and no model of fading has anything to add.
            outagePercent = 100;
        }
        else
        {
            multipath = multipathOutages.ByEachModel(effectiveDb);
            rain = rainOutages.ByEachModel(flatMarginDb);
            outagePercent = Math.Min(100, multipath[0].Percent + rain[0].Percent + (equipmentPercent ?? 0));
        }

        var countedRain = rain.FirstOrDefault();
        return new()
        {
            FlatFadeMarginDb = Math.Round(flatMarginDb, 3),
            EffectiveFadeMarginDb = Math.Round(effectiveDb, 3),
            Multipath = multipath,
            Rain = rain,
            EquipmentOutagePercent = equipmentPercent is { } percent ? Outages.ToSixDigits(percent) : null,
            Percent = Math.Round(100 - outagePercent, 9),
            Beyond = Opposite(countedRain?.Beyond),
            OutageSPerYear = Outages.SecondsOf(outagePercent),
            MeetsObjective = MeetsObjective(outagePercent, countedRain, objectivePercent),
        };
    }

    /// <summary>Where the true outage is below the stated one, the true availability is above.</summary>
    private static Beyond? Opposite(Beyond? beyond) =>
        beyond switch
        {
            null => null,
            Beyond.Below => Beyond.Above,
            _ => Beyond.Below,
        };

    /// <summary>Null if the rain outage lies beyond its model's range, and its true value could change the answer.</summary>
    private static bool? MeetsObjective(double outagePercent, Outage? rain, double objectivePercent)
    {
        var allowedPercent = 100 - objectivePercent + 1e-12;
        var meets = outagePercent <= allowedPercent;
        if (meets && rain?.Beyond is Beyond.Above)
        {
            return null;
        }

        if (!meets && rain?.Beyond is Beyond.Below && outagePercent - rain.Percent <= allowedPercent)
        {
            return null;
        }

        return meets;
    }

    private double EffectiveMarginDb(double flatMarginDb)
    {
        if (settings.DispersiveFadeMarginDb is not { } dispersiveDb)
        {
            notes.Assumptions.Add("Assumed: no selective fading, since dispersiveFadeMarginDb is not given.");
            return flatMarginDb;
        }

        var occurrenceFactor = notes.Assume(settings.DispersiveOccurrenceFactor, 1, "dispersiveOccurrenceFactor", "a good path");
        return LinkBudget.EffectiveMarginDb(flatMarginDb, dispersiveDb, occurrenceFactor);
    }

    private double? EquipmentOutagePercent()
    {
        if (settings is { TerminalMtbfH: { } mtbfH, MttrH: { } mttrH })
        {
            return LinkBudget.EquipmentOutagePercent(mtbfH, mttrH);
        }

        return null;
    }
}
