using System.Text.RegularExpressions;
using Aiem.Input.Files;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns;

/// <summary>What a reader has found in a file, in the file's own units. Every format becomes a pattern by way of this.</summary>
internal sealed partial class Draft(PatternFile file)
{
    public const double DbiOverDbd = 2.15;
    private const double DishFromDbi = 20;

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
        if (text.Trim() is { Length: > 0 } value && value.ToUpperInvariant() is not ("NONE" or "NA" or "N/A" or "-"))
        {
            facts.TryAdd(field, (value, line));
        }
    }

    /// <summary>From one frequency, or from the first and the last of several.</summary>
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
        var gainDbi = GainDbi();
        var stated = new Pattern
        {
            Id = TextOf("id") ?? IdFor(model),
            Maker = TextOf("maker"),
            Model = model,
            LowMHz = FrequencyMHz("lowMHz", gainDbi),
            HighMHz = FrequencyMHz("highMHz", gainDbi),
            FrequencyMHz = FrequencyMHz("frequencyMHz", gainDbi),
            GainDbi = gainDbi,
            DiameterM = Positive("diameterM", "the diameter", ("", 1), ("m", 1), ("cm", 0.01), ("in", 0.0254), ("ft", 0.3048)),
            Type = TextOf("type")?.ToUpperInvariant(),
            Curves = new(),
        };
        if (!file.IsRefused && !Cuts.Exists(cut => cut is { IsCoPolar: true, IsElevation: false, Samples: not [] }))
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
        StudyValidation.Check(pattern, new((field, cause) => file.Refuse(facts.GetValueOrDefault(field).Line, $"{field}: {cause}")));
        WarnIfDoubtful(pattern);
        return file.IsRefused ? null : pattern;
    }

    [GeneratedRegex(
        @"^(?<low>[0-9][0-9.,]*)\s*(?:[MG]Hz)?(?:\s*(?:[-–/\s]|to)\s*(?<high>[0-9][0-9.,]*)\s*(?<unit>[MG]Hz)?)+$",
        RegexOptions.IgnoreCase | RegexOptions.NonBacktracking
    )]
    private static partial Regex Band();

    [GeneratedRegex(@"^(?<number>.*?[0-9.])\s*\(?(?<unit>[A-Za-z]*)\)?$", RegexOptions.NonBacktracking)]
    private static partial Regex Quantity();

    [GeneratedRegex(@"^\(?(?<unit>dB[id])\)?\s+(?<number>.+)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitFirst();

    /// <summary>The unit is in lower case, and empty if there is none.</summary>
    private static (string Number, string Unit) Split(string quantity) =>
        Quantity().Match(quantity) is { Success: true, Groups: var parts }
            ? (parts["number"].Value, parts["unit"].Value.ToLowerInvariant())
            : (quantity, "");

    private string? TextOf(string field) => facts.GetValueOrDefault(field).Text;

    /// <summary>A file's name is unique in its folder, whereas one model has many files. A request's body has no name.</summary>
    private string IdFor(string? model)
    {
        var name = file.Name is InputFile.BodyName ? model ?? "pattern" : Path.GetFileNameWithoutExtension(file.Name.Replace('\\', '/'));
        var id = string.Concat(PlainText.OneLine(name).Replace('/', '-').EnumerateRunes().Take(Validator.MaxIdLength)).Trim();
        return id is "" or "." or ".." ? "pattern" : id;
    }

    /// <summary>No antenna has much gain below 100 MHz, so such a figure is in GHz, or has a comma for its thousands.</summary>
    private double? FrequencyMHz(string field, double? gainDbi)
    {
        var frequencyMHz = Positive(field, "the frequency", ("", 1), ("mhz", 1), ("ghz", 1000));
        if (frequencyMHz is not < 100 || gainDbi is not >= DishFromDbi)
        {
            return frequencyMHz;
        }

        file.Assume("its frequency is far too low for its gain, and was read as GHz");
        return Math.Round(1000 * frequencyMHz.Value, 6);
    }

    /// <summary>Null for 0, which files put for "unknown", and with a warning for what cannot be read, since the curves do not depend on it.</summary>
    private double? Positive(string field, string what, params (string Unit, double Factor)[] units)
    {
        if (!facts.TryGetValue(field, out var fact))
        {
            return null;
        }

        var (number, unit) = Split(fact.Text);
        var factor = Array.Find(units, known => known.Unit == unit).Factor;
        if (factor == 0 || !PatternFile.IsNumber(number))
        {
            file.Warn(fact.Line, $"{what} {PlainText.Quote(fact.Text)} is no number with a known unit, and was left out");
            return null;
        }

        var value = Math.Round(file.Number(number, fact.Line, what) * factor, 6);
        return value == 0 ? null : value;
    }

    /// <summary>Of three, for the bottom, the middle and the top of the band, the second.</summary>
    private double? GainDbi()
    {
        if (!facts.TryGetValue("gainDbi", out var fact))
        {
            return null;
        }

        var (number, unit) = Split(UnitFirst().Replace(fact.Text, "${number} ${unit}"));
        var gain = file.Number(
            unit is "" or "db" or "dbi" or "dbd"
                ? number.Split('/') is [_, var middle, _]
                    ? middle
                    : number
                : fact.Text,
            fact.Line,
            "the gain"
        );
        var isDbd = unit is "dbd" || (unit is not "dbi" && GainIsDbd);
        if (gain == 0 && !isDbd)
        {
            file.Assume("its gain is 0, which was taken for unknown");
            return null;
        }

        if (unit is "" or "db" && !GainUnitIsStated)
        {
            file.Assume($"the gain names no unit, and was read as {(GainIsDbd ? "dBd" : "dBi")}");
        }

        return Math.Round(gain + (isDbd ? DbiOverDbd : 0), 6);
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

    private void WarnIfDoubtful(Pattern pattern)
    {
        // By ITU-R F.699, which real dishes meet within a few decibels.
        if (
            pattern is { GainDbi: >= DishFromDbi and var gainDbi, DiameterM: { } diameterM }
            && pattern.CentreMHz() is { } centreMHz
            && Math.Abs(20 * Math.Log10(diameterM * centreMHz / 300) + 7.7 - gainDbi) > 2 * Levels.NearPeakDb
        )
        {
            file.Warn(0, $"no dish of {diameterM} m has {gainDbi} dBi at {centreMHz} MHz; check their units");
        }
        var (name, points) = pattern.Curves.Named().Where(cut => cut.Name is "co" or "hh" or "vv").MinBy(cut => cut.Points[0].GainDb);
        if (points[0].GainDb < -Levels.NearPeakDb)
        {
            file.Warn(0, $"its {name} cut is {-points[0].GainDb} dB under its gain at 0°, which the analysis points at the far end");
        }
    }
}
