using Aiem.Input.Validation;

namespace Aiem.Input.Json;

/// <summary>Patterns, masks and the rules about antennas.</summary>
public static class PatternJson
{
    private static readonly string[] BeamNames = ["co", "hh", "vv"];

    /// <param name="idInAddress">The id that the request's address gives, which the body need not repeat.</param>
    public static Pattern Read(JsonFields fields, string? idInAddress = null)
    {
        var pattern = new Pattern
        {
            Id = IdJson.Read(fields, "pattern", idInAddress),
            Maker = fields.OptionalText("maker"),
            Model = fields.OptionalText("model"),
            LowMHz = fields.OptionalNumber("lowMHz"),
            HighMHz = fields.OptionalNumber("highMHz"),
            FrequencyMHz = fields.OptionalNumber("frequencyMHz"),
            GainDbi = fields.OptionalNumber("gainDbi"),
            DiameterM = fields.OptionalNumber("diameterM"),
            Type = fields.OptionalText("type"),
            Curves = fields.Nested("curves", ReadCurves) ?? new(),
            Elevation = fields.OptionalNested("elevation", ReadCurves),
        };
        StudyValidation.Check(pattern, fields.Validator);
        return pattern;
    }

    /// <param name="defaultName">For a mask that gives itself none.</param>
    public static Mask ReadMask(JsonFields fields, string defaultName)
    {
        var mask = new Mask
        {
            Name = fields.OptionalText("name") ?? defaultName,
            IsRelative = fields.OptionalFlag("isRelative"),
            Curves = fields.Nested("curves", ReadCurves) ?? new(),
            Elevation = fields.Rows<CurvePoint>("elevation"),
            LeastGainDbi = fields.OptionalNumber("leastGainDbi", -100, 100),
            WidestBeamsDeg = fields.OptionalNested("widestBeamsDeg", ReadBeams),
            Notes = fields.Texts("notes"),
        };
        StudyValidation.Check(mask, fields.Validator);
        return mask;
    }

    internal static AntennaRules ReadRules(JsonFields fields)
    {
        var rules = new AntennaRules
        {
            Fallback = fields.OptionalChoice<FallbackPattern>("fallback"),
            FallbackPattern = fields.OptionalText("fallbackPattern"),
            RequireApproval = fields.OptionalFlag("requireApproval"),
        };
        fields.Validator.Id("fallbackPattern", rules.FallbackPattern);
        if (rules is { Fallback: not null, FallbackPattern: not null })
        {
            fields.Refuse("fallbackPattern", "give either this or fallback");
        }

        return rules;
    }

    private static Dictionary<string, double> ReadBeams(JsonFields fields)
    {
        Dictionary<string, double> widthsDeg = [];
        foreach (var name in BeamNames)
        {
            if (fields.OptionalNumber(name, 0, 360) is { } widthDeg)
            {
                widthsDeg.Add(name, widthDeg);
            }
        }

        return widthsDeg;
    }

    private static PatternCurves ReadCurves(JsonFields fields) =>
        new()
        {
            Co = fields.Rows<CurvePoint>("co"),
            Cross = fields.Rows<CurvePoint>("cross"),
            Hh = fields.Rows<CurvePoint>("hh"),
            Hv = fields.Rows<CurvePoint>("hv"),
            Vv = fields.Rows<CurvePoint>("vv"),
            Vh = fields.Rows<CurvePoint>("vh"),
        };
}
