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
            // Taking it for the default would replace a regulator's tables without a word.
            fields.Refuse("method", "it is missing, and so is every other field of a rule set");
        }

        StudyValidation.Check(rules, fields.Validator);
        return rules;
    }

    private static FreeSpaceSettings ReadFreeSpace(JsonFields fields)
    {
        var usual = new FreeSpaceSettings();
        return new()
        {
            OffsetBandwidths = fields.OptionalNumber("offsetBandwidths") ?? usual.OffsetBandwidths,
            DistanceKm = fields.OptionalNumber("distanceKm") ?? usual.DistanceKm,
            MainBeamDistanceKm = fields.OptionalNumber("mainBeamDistanceKm") ?? usual.MainBeamDistanceKm,
            MainBeamDeg = fields.OptionalNumber("mainBeamDeg") ?? usual.MainBeamDeg,
            HighBandFromMHz = fields.OptionalNumber("highBandFromMHz") ?? usual.HighBandFromMHz,
            HighBandDistanceKm = fields.OptionalNumber("highBandDistanceKm") ?? usual.HighBandDistanceKm,
            HighBandMainBeamDistanceKm = fields.OptionalNumber("highBandMainBeamDistanceKm") ?? usual.HighBandMainBeamDistanceKm,
            SameTowerDistanceM = fields.OptionalNumber("sameTowerDistanceM") ?? usual.SameTowerDistanceM,
            SameTowerIsolationDb = fields.OptionalNumber("sameTowerIsolationDb") ?? usual.SameTowerIsolationDb,
            ExemptOwnHop = fields.OptionalFlag("exemptOwnHop") ?? usual.ExemptOwnHop,
            SharedPath = fields.OptionalFlag("sharedPath") ?? usual.SharedPath,
            SharedPathThresholdToInterferenceDb = fields.OptionalNumber("sharedPathThresholdToInterferenceDb")
                ?? usual.SharedPathThresholdToInterferenceDb,
            CrossPolarDb = fields.OptionalNumber("crossPolarDb") ?? usual.CrossPolarDb,
            NoiseFigureDb = fields.OptionalNumber("noiseFigureDb") ?? usual.NoiseFigureDb,
            NoiseDensityDbmPerHz = fields.OptionalNumber("noiseDensityDbmPerHz") ?? usual.NoiseDensityDbmPerHz,
            InterferenceToNoiseDb = fields.OptionalNumber("interferenceToNoiseDb") ?? usual.InterferenceToNoiseDb,
            AggregateDegradationDb = fields.OptionalNumber("aggregateDegradationDb") ?? usual.AggregateDegradationDb,
            LowGainDbi = fields.OptionalNumber("lowGainDbi") ?? usual.LowGainDbi,
            TransmitMask = fields.Rows<MaskPoint>("transmitMask") ?? usual.TransmitMask,
            ReceiveFilter = fields.Rows<MaskPoint>("receiveFilter") ?? usual.ReceiveFilter,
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
