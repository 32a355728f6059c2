using System.Text.RegularExpressions;
using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>NSMA WG16.99.050, also TIA/EIA-804-B: lines of <c>KEYWORD:,value</c>, and after each cut's own its points.</summary>
internal sealed partial class Nsma1999(PatternFile file)
{
    private static readonly Dictionary<string, string> FieldsByKeyword = new()
    {
        ["ANTMAN"] = "maker",
        ["MODNUM"] = "model",
        ["LOWFRQ"] = "lowMHz",
        ["HGHFRQ"] = "highMHz",
        ["MDGAIN"] = "gainDbi",
        ["ANTWID"] = "diameterM",
    };

    private readonly Draft draft = new(file) { GainUnitIsStated = false };
    private readonly List<Line> frequencies = [];
    private readonly List<Block> blocks = [];
    private (int Count, int Line) promisedCuts;

    public static bool Recognizes(List<Line> start) =>
        start.Count(line =>
            Keyed().Match(line.Text).Groups["keyword"].Value.ToUpperInvariant()
                is "REVNUM"
                    or "ANTMAN"
                    or "MODNUM"
                    or "GUNITS"
                    or "PATCUT"
                    or "POLARI"
        ) >= 2
        || (start is [var first, ..] && first.Text.StartsWith("REVNUM:", StringComparison.OrdinalIgnoreCase));

    public static Draft Read(PatternFile file) => new Nsma1999(file).Read();

    /// <summary>It says that a cut serves both polarizations by giving it as V alone.</summary>
    public static void Write(Pattern pattern, PatternText text)
    {
        var cuts = text.CutsByPolarization();
        string[] header =
        [
            "REVNUM:,NSMA WG16.99.050",
            "REVDAT:,19990520",
            $"ANTMAN:,{text.Required("maker", pattern.Maker)}",
            $"MODNUM:,{text.Required("model", pattern.Model)}",
            $"LOWFRQ:,{text.Required("band", pattern.LowMHz)}",
            $"HGHFRQ:,{text.Required("band", pattern.HighMHz)}",
            "GUNITS:,DBI/DBR",
            $"MDGAIN:,{text.Required("gain", pattern.GainDbi)}",
            $"ELTILT:,{text.Required("electrical tilt", null)}",
            .. pattern.DiameterM is { } diameterM ? [$"ANTWID:,{diameterM}"] : Array.Empty<string>(),
            $"PATTYP:,{text.Required("pattern type", null)}",
            "NOFREQ:,1",
            $"PATFRE:,{text.Required("frequency", pattern.FrequencyMHz)}",
            $"NUMCUT:,{cuts.Count}",
        ];
        text.Lines(header);
        foreach (var (name, isElevation, points) in cuts)
        {
            text.Lines($"PATCUT:,{(isElevation ? "EL" : "AZ")}", $"POLARI:,{name[0]}/{name[1]}", $"NUPOIN:,{points.Count}");
            text.Lines([
                $"FSTLST:,{points[0].AngleDeg},{points[^1].AngleDeg}",
                .. points.Select(point => $"{point.AngleDeg:0.0#####},{point.GainDb:0.0###}"),
            ]);
        }

        text.Lines("ENDFIL:,EOF");
        text.Drops("type", pattern.Type);
    }

    [GeneratedRegex("""^"?(?<keyword>[A-Za-z][A-Za-z0-9]{3,7})\s*(?::"?\s*[,;|]?|"?[,;\t]|$)(?<value>.*)$""")]
    private static partial Regex Keyed();

    private Draft Read()
    {
        var hasEnd = false;
        foreach (var (number, whole) in file.Lines)
        {
            var text = whole.Split('!', 2)[0].Trim(' ', '\t', ',', ';');
            if (text.Length > 0 && hasEnd)
            {
                file.Refuse(number, "there is more after ENDFIL; give each antenna a file of its own");
                break;
            }

            if (text is [not ('-' or '+' or (>= '0' and <= '9')), ..] && Keyed().Match(text) is { Success: true, Groups: var parts })
            {
                var keyword = parts["keyword"].Value.ToUpperInvariant();
                hasEnd = keyword is "ENDFIL";
                Take(keyword, new(number, parts["value"].Value.Trim(' ', '\t', '"')));
            }
            else if (text.Length > 0)
            {
                TakePoint(new(number, text));
            }
        }

        if (blocks.Count < promisedCuts.Count)
        {
            file.Refuse(
                promisedCuts.Line,
                $"NUMCUT promises {promisedCuts.Count} cuts in all, but there are {blocks.Count}; the file may be cut short"
            );
        }
        else if (!hasEnd && !file.IsRefused)
        {
            // With its counts, all that can be lost is the last number's last digits.
            Action<int, string> say = promisedCuts.Count > 0 && blocks is [.., { Promised: not null }] ? file.Warn : file.Refuse;
            say(file.Lines[^1].Number, "the file ends without ENDFIL:,EOF, and may be cut short");
        }

        blocks.ForEach(Add);
        if (frequencies is [var only])
        {
            draft.SetFrequencies(only.Text, only.Number);
        }

        return draft;
    }

    private void Take(string keyword, Line value)
    {
        switch (keyword)
        {
            case "GUNITS":
                TakeUnits(value);
                break;
            case "PATFRE":
                frequencies.Add(value);
                break;
            case "NUMCUT" when value.Text.Length > 0:
                promisedCuts = (promisedCuts.Count + Count(value, keyword), value.Number);
                break;
            case "PATCUT":
                blocks.Add(new(value));
                break;
            case "POLARI" when blocks is [.., var block]:
                block.Polarization = value;
                break;
            case "NUPOIN" when blocks is [.., var block] && value.Text.Length > 0:
                block.Promised = (Count(value, keyword), value.Number);
                break;
            case var _ when FieldsByKeyword.TryGetValue(keyword, out var field):
                draft.Set(field, value.Text, value.Number);
                break;
            default:
                break;
        }
    }

    private int Count(Line value, string keyword) =>
        (int)
            Math.Clamp(file.Number(value.Text, value.Number, keyword) is var count && double.IsNaN(count) ? 0 : count, 0, InputLimits.Rows);

    private void TakeUnits(Line value)
    {
        var units = value
            .Text.ToUpperInvariant()
            .Split(['/', ',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (units is not ([] or ["DBI" or "DBD"] or ["DBI" or "DBD", "DBI" or "DBD" or "DBR" or "DB" or "LIN"]))
        {
            file.Refuse(value.Number, $"GUNITS is {PlainText.Quote(value.Text)}; expected DBI or DBD, a slash, and DBI, DBD, DBR or LIN");
        }

        draft.GainIsDbd = units is ["DBD", ..];
        draft.GainUnitIsStated = units.Length > 0;
        draft.Unit = units.ElementAtOrDefault(1) switch
        {
            "DBI" => LevelUnit.Dbi,
            "DBD" => LevelUnit.Dbd,
            "DBR" => LevelUnit.Relative,
            "LIN" => LevelUnit.FieldRatio,
            _ => LevelUnit.Unstated,
        };
    }

    private void TakePoint(Line line)
    {
        if (blocks is not [.., var block] || PatternFile.Cells(line.Text) is not { Length: 2 or 3 } cells)
        {
            file.Refuse(
                line.Number,
                $"expected {(blocks is [] ? "KEYWORD:,value" : "an angle and a value")}, but found {PlainText.Quote(line.Text)}"
            );
            return;
        }

        block.HasDecimalPoint |= line.Text.Contains('.');
        block.FirstWithPhase ??= cells.Length == 3 && !line.Text.AsSpan().ContainsAny(";\t| ") ? line.Number : null;
        block.Samples.Add(
            new(file.Number(cells[0], line.Number, "the angle"), file.Number(cells[1], line.Number, "the value"), line.Number)
        );
    }

    private void Add(Block block)
    {
        var plane = block.Plane.Text.ToUpperInvariant();
        var polarization = ModelNames.KeyOf(block.Polarization.Text ?? "");
        if (block.Promised is var (count, line) && count != block.Samples.Count && !file.IsRefused)
        {
            file.Refuse(line, $"NUPOIN promises {count} points, but the cut has {block.Samples.Count}");
        }

        if (block is { FirstWithPhase: { } doubtful, HasDecimalPoint: false })
        {
            file.Refuse(doubtful, "its second comma may be a decimal mark or start a phase; write decimals with a point");
        }

        // Slant, circular and spherical polarizations are co-polar if the antenna and the wave have the same.
        var sides = (block.Polarization.Text ?? "").ToUpperInvariant().Split('/', StringSplitOptions.TrimEntries);
        var name = polarization switch
        {
            "HH" or "HV" or "VV" or "VH" => polarization.ToLowerInvariant(),
            "H" or "V" => new(char.ToLowerInvariant(polarization[0]), 2),
            "" => "co",
            _ when sides.Length <= 2
                    && sides.All(side => side is "SLR" or "SLL" or "RCP" or "LCP" or "ETH" or "EPH" or "45" or "+45" or "-45") => sides[0]
            == sides[^1]
                ? "co"
                : "cross",
            _ => null,
        };
        if (name is null)
        {
            file.Refuse(
                block.Polarization.Number,
                $"POLARI is {PlainText.Quote(block.Polarization.Text!)}; expected one such as H/H, H/V, V/V or V/H"
            );
        }
        else if (plane is "AZ" or "H" or "EL" or "V")
        {
            draft.Cuts.Add(new(name, plane is "EL" or "V", block.Plane.Number));
            draft.Cuts[^1].Samples.AddRange(block.Samples);
        }
        else if (PatternFile.IsNumber(plane))
        {
            file.Warn(block.Plane.Number, "this cut is in a slanted plane, and was not read");
        }
        else
        {
            file.Refuse(block.Plane.Number, $"PATCUT is {PlainText.Quote(block.Plane.Text)}; expected AZ, EL, H or V");
        }
    }

    /// <summary>A cut, from its PATCUT to the next.</summary>
    private sealed record Block(Line Plane)
    {
        public Line Polarization { get; set; }

        public (int Count, int Line)? Promised { get; set; }

        public List<Sample> Samples { get; } = [];

        public bool HasDecimalPoint { get; set; }

        public int? FirstWithPhase { get; set; }
    }
}
