using System.Text.RegularExpressions;
using Aiem.Formats.Checks;
using Aiem.Formats.Input;

namespace Aiem.Formats.Patterns;

/// <summary>What a cut's values are.</summary>
internal enum LevelUnit
{
    Unstated,
    Relative,
    Attenuation,
    Dbi,
    Dbd,
    FieldRatio,
}

internal readonly record struct Sample(double AngleDeg, double Value, int Line);

/// <summary>One cut as its file has it, but with angles clockwise or upwards from boresight.</summary>
/// <param name="Name">co, cross, hh, hv, vv or vh.</param>
/// <param name="Line">Where it starts.</param>
internal sealed record DraftCut(string Name, bool IsElevation, int Line)
{
    public List<Sample> Samples { get; } = [];

    public bool IsCoPolar => Name is "co" or "hh" or "vv";
}

/// <summary>What a reader has found in a file, in the file's own units. Every format becomes a pattern by way of this.</summary>
internal sealed partial class Draft(PatternFile file)
{
    public const double DbiOverDbd = 2.15;

    private readonly Dictionary<string, (string Text, int Line)> facts = [];

    public List<DraftCut> Cuts { get; } = [];

    public LevelUnit Unit { get; set; }

    /// <summary>Whether a gain that names no unit is in dBd.</summary>
    public bool GainIsDbd { get; set; }

    /// <summary>Whether the format or the file says which that is.</summary>
    public bool GainUnitIsStated { get; set; } = true;

    /// <summary>Notes a fact under its name in JSON. One that is empty is absent.</summary>
    public void Set(string field, string text, int line)
    {
        if (text.Trim() is { Length: > 0 } value && !value.Equals("NONE", StringComparison.OrdinalIgnoreCase))
        {
            facts.TryAdd(field, (value, line));
        }
    }

    /// <summary>From one frequency, or from two with a dash between.</summary>
    public void SetFrequencies(string text, int line)
    {
        if (Band().Match(text) is { Success: true, Groups: var band })
        {
            Set("lowMHz", $"{band["low"]} {band["unit"]}", line);
            Set("highMHz", $"{band["high"]} {band["unit"]}", line);
        }
        else
        {
            Set("frequencyMHz", text, line);
        }
    }

    /// <summary>Null if the file is refused.</summary>
    public Pattern? ToPattern()
    {
        var model = TextOf("model");
        var stated = new Pattern
        {
            Id = TextOf("id") ?? IdFor(model),
            Maker = TextOf("maker"),
            Model = model,
            LowMHz = Positive("lowMHz", "the frequency", ("", 1), ("mhz", 1), ("ghz", 1000)),
            HighMHz = Positive("highMHz", "the frequency", ("", 1), ("mhz", 1), ("ghz", 1000)),
            FrequencyMHz = Positive("frequencyMHz", "the frequency", ("", 1), ("mhz", 1), ("ghz", 1000)),
            GainDbi = GainDbi(),
            DiameterM = Positive("diameterM", "the diameter", ("", 1), ("m", 1), ("cm", 0.01), ("ft", 0.3048)),
            Type = TextOf("type")?.ToUpperInvariant(),
            Curves = new(),
        };
        if (!file.IsRefused && !Cuts.Exists(cut => cut is { IsCoPolar: true, IsElevation: false }))
        {
            file.Refuse(0, "it has no horizontal co-polar cut");
        }

        if (file.IsRefused)
        {
            return null;
        }

        var levels = Levels.Of(Cuts, Unit, stated.GainDbi, file);
        var curves = Cuts.Select(cut => (Cut: cut, Points: CutShape.Of(cut, levels, file))).ToLookup(shaped => shaped.Cut.IsElevation);
        if (file.IsRefused)
        {
            return null;
        }

        var pattern = stated with
        {
            GainDbi = levels.GainDbi,
            Curves = Gather(curves[false]),
            Elevation = curves[true].Any() ? Gather(curves[true]) : null,
        };
        StudyChecks.Check(pattern, new((field, cause) => file.Refuse(facts.GetValueOrDefault(field).Line, $"{field}: {cause}")));
        WarnIfSquinting(pattern);
        return file.IsRefused ? null : pattern;
    }

    [GeneratedRegex(
        @"^(?<low>[0-9][0-9.,]*)\s*(?:[MG]Hz)?\s*(?:[-–/]|to)\s*(?<high>[0-9][0-9.,]*)\s*(?<unit>[MG]Hz)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Band();

    [GeneratedRegex(@"^(?<number>.*?[0-9.])\s*\(?(?<unit>[A-Za-z]*)\)?$", RegexOptions.NonBacktracking)]
    private static partial Regex Quantity();

    private string? TextOf(string field) => facts.GetValueOrDefault(field).Text;

    /// <summary>A file's name is unique in its folder, whereas one model has many files. A request's body has no name.</summary>
    private string IdFor(string? model)
    {
        var name = file.Name is InputFile.BodyName ? model ?? "pattern" : Path.GetFileNameWithoutExtension(file.Name.Replace('\\', '/'));
        var id = string.Concat(PlainText.OneLine(name).Replace('/', '-').EnumerateRunes().Take(Checker.LongestId)).Trim();
        return id is "" or "." or ".." ? "pattern" : id;
    }

    /// <summary>Null also for 0, which files put for "unknown".</summary>
    private double? Positive(string field, string what, params (string Unit, double Factor)[] units)
    {
        if (QuantityOf(field, what, [.. units.Select(known => known.Unit)]) is not var (number, unit) || number == 0)
        {
            return null;
        }

        return Math.Round(number * Array.Find(units, known => known.Unit == unit).Factor, 6);
    }

    private double? GainDbi()
    {
        if (QuantityOf("gainDbi", "the gain", ["", "db", "dbi", "dbd"]) is not var (number, unit))
        {
            return null;
        }

        if (unit is "" or "db" && !GainUnitIsStated)
        {
            file.Assume($"the gain names no unit, and was read as {(GainIsDbd ? "dBd" : "dBi")}");
        }

        return Math.Round(number + (unit is "dbd" || (unit is not "dbi" && GainIsDbd) ? DbiOverDbd : 0), 6);
    }

    private (double Number, string Unit)? QuantityOf(string field, string what, string[] units)
    {
        if (!facts.TryGetValue(field, out var fact))
        {
            return null;
        }

        var parts = Quantity().Match(fact.Text);
        var unit = parts.Groups["unit"].Value.ToLowerInvariant();
        return parts.Success && units.Contains(unit)
            ? (file.Number(parts.Groups["number"].Value, fact.Line, what), unit)
            : (file.Number(fact.Text, fact.Line, what), "");
    }

    /// <summary>Cuts of one name, from several frequencies, become their envelope. A lone polarization stands for both.</summary>
    private PatternCurves Gather(IEnumerable<(DraftCut Cut, IReadOnlyList<CurvePoint> Points)> shaped)
    {
        var byName = shaped.ToLookup(cut => cut.Cut.Name, cut => cut.Points);
        if (byName.Any(same => same.Count() > 1))
        {
            file.Assume("it has a cut several times, as for several frequencies, and the highest gain at each angle was kept");
        }

        var ports = Cuts.Where(cut => cut is { IsCoPolar: true, IsElevation: false }).Select(cut => cut.Name).Distinct().ToList();
        var curves = byName.ToDictionary(same => same.Key, same => Contracts.Cuts.Envelope([.. same]));
        if (ports is ["hh" or "vv"] && ports[0] is var only)
        {
            file.Assume($"its only co-polar cut is {only.ToUpperInvariant()}, which was taken for both polarizations");
            Rename(only, "co");
            Rename(only is "hh" ? "hv" : "vh", "cross");
        }

        return PatternCurves.Of(curves.Select(curve => (curve.Key, curve.Value)));

        void Rename(string from, string to)
        {
            if (!curves.ContainsKey(to) && curves.Remove(from, out var points))
            {
                curves[to] = points;
            }
        }
    }

    private void WarnIfSquinting(Pattern pattern)
    {
        var (name, points) = pattern.Curves.Named().Where(cut => cut.Name is "co" or "hh" or "vv").MinBy(cut => cut.Points[0].GainDb);
        if (points[0].GainDb < -Levels.NearPeakDb)
        {
            file.Warn(0, $"its {name} cut is {-points[0].GainDb} dB under its gain at 0°, which the analysis points at the far end");
        }
    }
}
