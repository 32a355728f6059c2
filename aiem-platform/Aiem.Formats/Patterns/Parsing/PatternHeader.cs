using System.Text.RegularExpressions;
using Aiem.Input.Files;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns.Parsing;

/// <summary>What a pattern file says of its antenna, such as the model and the gain, as the file words it.</summary>
internal sealed partial class PatternHeader(PatternFile file)
{
    public const double DbiOverDbd = 2.15;

    /// <summary>An antenna with this much gain is taken for a dish.</summary>
    public const double DishFromDbi = 20;

    private readonly Dictionary<string, (string Text, int Line)> facts = [];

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

    /// <summary>The line of a fact, or 0 if it is absent.</summary>
    public int LineOf(string field) => facts.GetValueOrDefault(field).Line;

    /// <summary>A pattern with these facts, and no curves yet.</summary>
    public Pattern ToPattern()
    {
        var model = TextOf("model");
        var gainDbi = GainDbi();
        return new()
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
    private static (string Number, string Unit) Split(string quantity)
    {
        var match = Quantity().Match(quantity);
        if (!match.Success)
        {
            return (quantity, "");
        }

        return (match.Groups["number"].Value, match.Groups["unit"].Value.ToLowerInvariant());
    }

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

    /// <summary>Null for 0, which files put for "unknown". What cannot be read is null too, with only a warning, since the curves do not depend on it.</summary>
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

    private double? GainDbi()
    {
        if (!facts.TryGetValue("gainDbi", out var fact))
        {
            return null;
        }

        var (number, unit) = Split(UnitFirst().Replace(fact.Text, "${number} ${unit}"));
        if (unit is not ("" or "db" or "dbi" or "dbd"))
        {
            // Parsed whole, so that the refusal shows the unit.
            number = fact.Text;
        }
        else if (number.Split('/') is [_, var middle, _])
        {
            // The gains at the bottom, the middle and the top of the band.
            number = middle;
        }

        var gain = file.Number(number, fact.Line, "the gain");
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
}
