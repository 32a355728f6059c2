using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Input.Json;

public static class DesignJson
{
    /// <param name="defaults">Gives each setting that the object leaves out.</param>
    public static DesignSettings Read(JsonFields fields, DesignSettings defaults)
    {
        var air = P452Json.ReadAir(fields);
        var zone = ReadZone(fields);
        var rate = fields.OptionalNumber("rainRateMmPerH", 0, 300);
        var settings = new DesignSettings
        {
            ObjectivePercent = fields.OptionalNumber("objectivePercent", 90, 100) ?? defaults.ObjectivePercent,
            Clearance = ReadClearance(fields) ?? defaults.Clearance,
            ObstacleHeightM = fields.OptionalNumber("obstacleHeightM", 0, 500) ?? defaults.ObstacleHeightM,
            GasModel = fields.OptionalChoice<GasModel>("gasModel") ?? defaults.GasModel,
            PressureHPa = air.PressureHPa ?? defaults.PressureHPa,
            TemperatureC = air.TemperatureC ?? defaults.TemperatureC,
            WaterVapourGPerM3 = fields.OptionalNumber("waterVapourGPerM3", 0, 50) ?? defaults.WaterVapourGPerM3,
            FieldMarginDb = fields.OptionalNumber("fieldMarginDb", 0, 100) ?? defaults.FieldMarginDb,
            CarrierToNoiseDb = fields.OptionalNumber("carrierToNoiseDb", -30, 100) ?? defaults.CarrierToNoiseDb,
            BitRateMbitPerS = fields.OptionalNumber("bitRateMbitPerS", 0.001, 1_000_000) ?? defaults.BitRateMbitPerS,
            DispersiveFadeMarginDb = fields.OptionalNumber("dispersiveFadeMarginDb", 0, 200) ?? defaults.DispersiveFadeMarginDb,
            DispersiveOccurrenceFactor = fields.OptionalNumber("dispersiveOccurrenceFactor", 0.01, 100)
                ?? defaults.DispersiveOccurrenceFactor,
            MultipathModel = fields.OptionalChoice<MultipathModel>("multipathModel") ?? defaults.MultipathModel,
            RefractivityGradientNPerKm = fields.OptionalNumber("refractivityGradientNPerKm", -2000, 0)
                ?? defaults.RefractivityGradientNPerKm,
            AreaRoughnessM = fields.OptionalNumber("areaRoughnessM", 0, 3000) ?? defaults.AreaRoughnessM,
            ClimateFactor = fields.OptionalNumber("climateFactor", 0.01, 100) ?? defaults.ClimateFactor,
            SteepGradientPercent = fields.OptionalNumber("steepGradientPercent", 0.01, 100) ?? defaults.SteepGradientPercent,
            GeoclimaticCorrectionDb = fields.OptionalNumber("geoclimaticCorrectionDb", -30, 30) ?? defaults.GeoclimaticCorrectionDb,
            RainModel = fields.OptionalChoice<RainModel>("rainModel") ?? defaults.RainModel,
            RainCoefficients = fields.OptionalChoice<RainCoefficientSet>("rainCoefficients") ?? defaults.RainCoefficients,
            RainRateMmPerH = rate ?? (zone is null ? defaults.RainRateMmPerH : null),
            RainZone = zone ?? defaults.RainZone,
            RainRates = ReadRainRates(fields) ?? defaults.RainRates,
            SpaceDiversityM = fields.OptionalNumber("spaceDiversityM", 0.1, 200) ?? defaults.SpaceDiversityM,
            DiversityGainDifferenceDb = fields.OptionalNumber("diversityGainDifferenceDb", 0, 100) ?? defaults.DiversityGainDifferenceDb,
            FrequencyDiversityMHz = fields.OptionalNumber("frequencyDiversityMHz", 0.1, 100_000) ?? defaults.FrequencyDiversityMHz,
            TerminalMtbfH = fields.OptionalNumber("terminalMtbfH", 1, 1e9) ?? defaults.TerminalMtbfH,
            MttrH = fields.OptionalNumber("mttrH", 0, 10_000) ?? defaults.MttrH,
            Repeater = fields.OptionalNested("repeater", ReadRepeater),
        };
        if (settings.TerminalMtbfH.HasValue != settings.MttrH.HasValue)
        {
            fields.Refuse(
                settings.MttrH is null ? "mttrH" : "terminalMtbfH",
                "it is missing; equipment counts only with both terminalMtbfH and mttrH"
            );
        }

        return settings;
    }

    /// <param name="defaults">The rule set's settings.</param>
    public static DesignRequest ReadRequest(JsonFields fields, DesignSettings defaults)
    {
        var request = new DesignRequest
        {
            LinkId = fields.OptionalText("linkId"),
            Link = fields.OptionalNested("link", link => LinkJson.Read(link)),
            Settings = fields.OptionalNested("settings", settings => Read(settings, defaults)) ?? defaults,
        };
        if ((request.LinkId is null) == (request.Link is null))
        {
            fields.Refuse("linkId", "give either this, or a whole link");
        }

        return request;
    }

    private static string? ReadZone(JsonFields fields)
    {
        var zone = fields.OptionalText("rainZone")?.ToUpperInvariant();
        if (zone is not null && (zone.Length != 1 || !"ABCDEFGHJKLMNPQ".Contains(zone[0])))
        {
            fields.Refuse("rainZone", $"{PlainText.Quote(zone)} is no zone of ITU-R P.837-1, which has A to Q, without I and O");
        }

        return zone;
    }

    private static List<ClearanceRule>? ReadClearance(JsonFields fields)
    {
        var rules = fields.Rows<ClearanceRule>("clearance");
        foreach (var (index, rule) in (rules ?? []).Index())
        {
            fields.Validator.Between($"clearance[{index}][0]", rule.K, 0.1, 1000);
            fields.Validator.Between($"clearance[{index}][1]", rule.FresnelFraction, -10, 10);
        }

        if (rules is { Count: 0 or > 8 })
        {
            fields.Refuse("clearance", "it needs from 1 to 8 rules");
        }

        return rules;
    }

    private static List<RainRate>? ReadRainRates(JsonFields fields)
    {
        var rates = fields.Rows<RainRate>("rainRates");
        fields.Validator.Table("rainRates", rates, "rates", (0, 300), (1e-6, 100));
        if (rates is not null && (rates.Count == 1 || rates.Zip(rates.Skip(1)).Any(pair => IsOutOfOrder(pair.First, pair.Second))))
        {
            fields.Refuse("rainRates", "it needs two rows or more of [mm/h, %], in which the rates rise and the percentages fall");
        }

        return rates;

        // The check of the table has already refused a rate that falls.
        static bool IsOutOfOrder(RainRate first, RainRate next) => first.Percent <= next.Percent || first.RateMmPerH == next.RateMmPerH;
    }

    private static PassiveRepeater ReadRepeater(JsonFields fields)
    {
        var repeater = new PassiveRepeater
        {
            LatitudeDeg = fields.Number("latitudeDeg", -90, 90),
            LongitudeDeg = fields.Number("longitudeDeg", -180, 180),
            GroundElevationM = fields.OptionalNumber("groundElevationM", LinkValidation.MinGroundM, LinkValidation.MaxHeightM),
            AntennaHeightM = fields.Number("antennaHeightM", 0.01, LinkValidation.MaxHeightM),
            AreaM2 = fields.OptionalNumber("areaM2", 0.01, 10_000),
            GainDbi = fields.OptionalNumber("gainDbi", 0, 100),
            LossDb = fields.OptionalNumber("lossDb", 0, 100),
        };
        if (repeater.AreaM2.HasValue == repeater.GainDbi.HasValue)
        {
            fields.Refuse("areaM2", "give either this, for a reflector, or gainDbi, for two antennas back to back");
        }

        return repeater;
    }
}
