using Aiem.Input.Validation;

namespace Aiem.Input.Json;

public static class RulesJson
{
    public static RuleSet Read(JsonFields fields)
    {
        var rules = new RuleSet
        {
            Method = fields.OptionalChoice<AnalysisMethod>("method") ?? AnalysisMethod.FreeSpace,
            FarField = fields.Rows<FarFieldLimit>("farField"),
            SameTower = fields.Rows<SameTowerLimit>("sameTower"),
            FreeSpace = fields.OptionalNested("freeSpace", ReadFreeSpace),
            P452 = fields.OptionalNested("p452", P452Json.ReadSettings),
            Antennas = fields.OptionalNested("antennas", PatternJson.ReadRules),
            Design = fields.OptionalNested("design", design => DesignJson.Read(design, new())),
        };
        if (fields.HasOnlyUnknownFields)
        {
            // Reading it as the default rule set would replace a regulator's tables without a word.
            fields.Refuse("method", "it is missing, and so is every other field of a rule set");
        }

        StudyValidation.Check(rules, fields.Validator);
        return rules;
    }

    private static FreeSpaceSettings ReadFreeSpace(JsonFields fields)
    {
        var defaults = new FreeSpaceSettings();
        return new()
        {
            OffsetBandwidths = fields.OptionalNumber("offsetBandwidths") ?? defaults.OffsetBandwidths,
            DistanceKm = fields.OptionalNumber("distanceKm") ?? defaults.DistanceKm,
            MainBeamDistanceKm = fields.OptionalNumber("mainBeamDistanceKm") ?? defaults.MainBeamDistanceKm,
            MainBeamDeg = fields.OptionalNumber("mainBeamDeg") ?? defaults.MainBeamDeg,
            HighBandFromMHz = fields.OptionalNumber("highBandFromMHz") ?? defaults.HighBandFromMHz,
            HighBandDistanceKm = fields.OptionalNumber("highBandDistanceKm") ?? defaults.HighBandDistanceKm,
            HighBandMainBeamDistanceKm = fields.OptionalNumber("highBandMainBeamDistanceKm") ?? defaults.HighBandMainBeamDistanceKm,
            SameTowerDistanceM = fields.OptionalNumber("sameTowerDistanceM") ?? defaults.SameTowerDistanceM,
            SameTowerIsolationDb = fields.OptionalNumber("sameTowerIsolationDb") ?? defaults.SameTowerIsolationDb,
            ExemptOwnHop = fields.OptionalFlag("exemptOwnHop") ?? defaults.ExemptOwnHop,
            SharedPath = fields.OptionalFlag("sharedPath") ?? defaults.SharedPath,
            SharedPathThresholdToInterferenceDb = fields.OptionalNumber("sharedPathThresholdToInterferenceDb")
                ?? defaults.SharedPathThresholdToInterferenceDb,
            CrossPolarDb = fields.OptionalNumber("crossPolarDb") ?? defaults.CrossPolarDb,
            NoiseFigureDb = fields.OptionalNumber("noiseFigureDb") ?? defaults.NoiseFigureDb,
            NoiseDensityDbmPerHz = fields.OptionalNumber("noiseDensityDbmPerHz") ?? defaults.NoiseDensityDbmPerHz,
            InterferenceToNoiseDb = fields.OptionalNumber("interferenceToNoiseDb") ?? defaults.InterferenceToNoiseDb,
            AggregateDegradationDb = fields.OptionalNumber("aggregateDegradationDb") ?? defaults.AggregateDegradationDb,
            LowGainDbi = fields.OptionalNumber("lowGainDbi") ?? defaults.LowGainDbi,
            TransmitMask = fields.Rows<MaskPoint>("transmitMask") ?? defaults.TransmitMask,
            ReceiveFilter = fields.Rows<MaskPoint>("receiveFilter") ?? defaults.ReceiveFilter,
            ThresholdToInterferenceCurves = fields.Objects("thresholdToInterferenceCurves", ReadCurve) ?? [],
        };
    }

    private static ThresholdToInterferenceCurve ReadCurve(JsonFields fields) =>
        new()
        {
            VictimRadio = fields.Text("victimRadio"),
            InterfererRadio = fields.Text("interfererRadio"),
            Points = fields.Rows<ThresholdToInterferencePoint>("points") ?? [],
        };
}
