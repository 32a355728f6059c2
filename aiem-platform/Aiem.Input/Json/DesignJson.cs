using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Input.Json;

public static class DesignJson
{
    /// <param name="basis">Gives each setting that the object leaves out.</param>
    public static DesignSettings Read(JsonFields fields, DesignSettings basis)
    {
        var air = P452Json.ReadAir(fields);
        var zone = ReadZone(fields);
        var rate = fields.OptionalNumber("rainRateMmPerH", 0, 300);
        var settings = new DesignSettings
        {
            ObjectivePercent = fields.OptionalNumber("objectivePercent", 90, 100) ?? basis.ObjectivePercent,
            Clearance = ReadClearance(fields) ?? basis.Clearance,
            ObstacleHeightM = fields.OptionalNumber("obstacleHeightM", 0, 500) ?? basis.ObstacleHeightM,
            GasModel = fields.OptionalChoice<GasModel>("gasModel") ?? basis.GasModel,
            PressureHPa = air.PressureHPa ?? basis.PressureHPa,
            TemperatureC = air.TemperatureC ?? basis.TemperatureC,
            WaterVapourGPerM3 = fields.OptionalNumber("waterVapourGPerM3", 0, 50) ?? basis.WaterVapourGPerM3,
            FieldMarginDb = fields.OptionalNumber("fieldMarginDb", 0, 100) ?? basis.FieldMarginDb,
            CarrierToNoiseDb = fields.OptionalNumber("carrierToNoiseDb", -30, 100) ?? basis.CarrierToNoiseDb,
            BitRateMbitPerS = fields.OptionalNumber("bitRateMbitPerS", 0.001, 1_000_000) ?? basis.BitRateMbitPerS,
            DispersiveFadeMarginDb = fields.OptionalNumber("dispersiveFadeMarginDb", 0, 200) ?? basis.DispersiveFadeMarginDb,
            DispersiveOccurrenceFactor = fields.OptionalNumber("dispersiveOccurrenceFactor", 0.01, 100) ?? basis.DispersiveOccurrenceFactor,
            MultipathModel = fields.OptionalChoice<MultipathModel>("multipathModel") ?? basis.MultipathModel,
            RefractivityGradientNPerKm = fields.OptionalNumber("refractivityGradientNPerKm", -2000, 0) ?? basis.RefractivityGradientNPerKm,
            AreaRoughnessM = fields.OptionalNumber("areaRoughnessM", 0, 3000) ?? basis.AreaRoughnessM,
            ClimateFactor = fields.OptionalNumber("climateFactor", 0.01, 100) ?? basis.ClimateFactor,
            SteepGradientPercent = fields.OptionalNumber("steepGradientPercent", 0.01, 100) ?? basis.SteepGradientPercent,
            GeoclimaticCorrectionDb = fields.OptionalNumber("geoclimaticCorrectionDb", -30, 30) ?? basis.GeoclimaticCorrectionDb,
            RainModel = fields.OptionalChoice<RainModel>("rainModel") ?? basis.RainModel,
            RainCoefficients = fields.OptionalChoice<RainCoefficientSet>("rainCoefficients") ?? basis.RainCoefficients,
            RainRateMmPerH = rate ?? (zone is null ? basis.RainRateMmPerH : null),
            RainZone = zone ?? basis.RainZone,
            RainRates = ReadRainRates(fields) ?? basis.RainRates,
            SpaceDiversityM = fields.OptionalNumber("spaceDiversityM", 0.1, 200) ?? basis.SpaceDiversityM,
            DiversityGainDifferenceDb = fields.OptionalNumber("diversityGainDifferenceDb", 0, 100) ?? basis.DiversityGainDifferenceDb,
            FrequencyDiversityMHz = fields.OptionalNumber("frequencyDiversityMHz", 0.1, 100_000) ?? basis.FrequencyDiversityMHz,
            TerminalMtbfH = fields.OptionalNumber("terminalMtbfH", 1, 1e9) ?? basis.TerminalMtbfH,
            MttrH = fields.OptionalNumber("mttrH", 0, 10_000) ?? basis.MttrH,
            Repeater = fields.OptionalNested("repeater", ReadRepeater),
        };
        if (settings.TerminalMtbfH is null != settings.MttrH is null)
        {
            fields.Refuse(
                settings.MttrH is null ? "mttrH" : "terminalMtbfH",
                "it is missing; equipment counts only with both terminalMtbfH and mttrH"
            );
        }

        return settings;
    }

    /// <param name="basis">The rule set's settings.</param>
    public static DesignRequest ReadRequest(JsonFields fields, DesignSettings basis)
    {
        var request = new DesignRequest
        {
            LinkId = fields.OptionalText("linkId"),
            Link = fields.OptionalNested("link", link => LinkJson.Read(link)),
            Settings = fields.OptionalNested("settings", settings => Read(settings, basis)) ?? basis,
        };
        if (request.LinkId is null == request.Link is null)
        {
            fields.Refuse("linkId", "give either this, or a whole link");
        }

        return request;
    }

    private static string? ReadZone(JsonFields fields)
    {
        var zone = fields.OptionalText("rainZone")?.ToUpperInvariant();
        if (zone is not (null or [>= 'A' and <= 'Q' and not ('I' or 'O')]))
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
        if (
            rates is { Count: 1 }
            || rates
                ?.Zip(rates.Skip(1))
                .Any(pair => pair.First.Percent <= pair.Second.Percent || pair.First.RateMmPerH == pair.Second.RateMmPerH)
                is true
        )
        {
            fields.Refuse("rainRates", "it needs two rows or more of [mm/h, %], in which the rates rise and the percentages fall");
        }

        return rates;
    }

    private static PassiveRepeater ReadRepeater(JsonFields fields)
    {
        var repeater = new PassiveRepeater
        {
            LatitudeDeg = fields.Number("latitudeDeg", -90, 90),
            LongitudeDeg = fields.Number("longitudeDeg", -180, 180),
            GroundElevationM = fields.OptionalNumber("groundElevationM", LinkValidation.LowestGroundM, LinkValidation.HighestM),
            AntennaHeightM = fields.Number("antennaHeightM", 0.01, LinkValidation.HighestM),
            AreaM2 = fields.OptionalNumber("areaM2", 0.01, 10_000),
            GainDbi = fields.OptionalNumber("gainDbi", 0, 100),
            LossDb = fields.OptionalNumber("lossDb", 0, 100),
        };
        if (repeater.AreaM2 is null == repeater.GainDbi is null)
        {
            fields.Refuse("areaM2", "give either this, for a reflector, or gainDbi, for two antennas back to back");
        }

        return repeater;
    }
}
