using Aiem.Input.Validation;

namespace Aiem.Input.Json;

/// <summary>Patterns, masks and the rules about antennas.</summary>
public static class PatternJson
{
    private static readonly string[] CutNames = ["co", "cross", "hh", "hv", "vv", "vh"];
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

    /// <param name="usualName">For a mask that gives itself none.</param>
    public static Mask ReadMask(JsonFields fields, string usualName)
    {
        var mask = new Mask
        {
            Name = fields.OptionalText("name") ?? usualName,
            IsRelative = fields.OptionalFlag("isRelative"),
            Curves = fields.Nested("curves", ReadCurves) ?? new(),
            Elevation = fields.Rows<CurvePoint>("elevation"),
            LeastGainDbi = fields.OptionalNumber("leastGainDbi", -100, 100),
            WidestBeamsDeg = fields.OptionalNested("widestBeamsDeg", ReadBeams),
            Notes = fields.Texts("notes"),
        };
        Check(mask, fields.Validator);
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

    internal static void Check(Mask mask, Validator check)
    {
        check.Text("name", mask.Name);
        foreach (var note in mask.Notes ?? [])
        {
            check.Text("notes", note);
        }

        StudyValidation.Check(mask.Curves, check, "curves", (0, 180), (-500, 100), needsCoPolar: true);
        check.Table("elevation", mask.Elevation, "angles", (0, 180), (-500, 100));
        if (
            mask.IsRelative is true
            && mask.Curves.Named().SelectMany(cut => cut.Points).Concat(mask.Elevation ?? []).Any(point => point.GainDb > 0)
        )
        {
            check.Refuse(
                "curves",
                "it allows more than the antenna's gain; write a relative limit as a negative number, and an attenuation as a positive one"
            );
        }
    }

    private static Dictionary<string, double> ReadBeams(JsonFields fields) =>
        BeamNames
            .Select(name => (Name: name, WidthDeg: fields.OptionalNumber(name, 0, 360)))
            .Where(beam => beam.WidthDeg is not null)
            .ToDictionary(beam => beam.Name, beam => beam.WidthDeg!.Value);

    private static PatternCurves ReadCurves(JsonFields fields) =>
        PatternCurves.Of(CutNames.Select(name => (Name: name, Points: (IReadOnlyList<CurvePoint>)fields.Rows<CurvePoint>(name)!)));
}
