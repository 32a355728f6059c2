using System.Text.RegularExpressions;
using Aiem.Formats.Patterns.Parsing;
using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>NSMA WG16.99.050, also TIA/EIA-804-B: lines of <c>KEYWORD:,value</c>, with each cut's points after its own keywords.</summary>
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

    private static readonly string[] TellingKeywords = ["REVNUM", "ANTMAN", "MODNUM", "GUNITS", "PATCUT", "POLARI"];

    private readonly RawPattern raw = new(file) { Header = { GainUnitIsStated = false } };
    private readonly List<TextLine> frequencies = [];
    private readonly List<Block> blocks = [];
    private (int Count, int Line) promisedCuts;

    public static bool Recognizes(List<TextLine> start)
    {
        var keywords = start.Select(line => Keyed().Match(line.Text).Groups["keyword"].Value.ToUpperInvariant());
        var startsWithRevision = start.Count > 0 && start[0].Text.StartsWith("REVNUM:", StringComparison.OrdinalIgnoreCase);
        return startsWithRevision || keywords.Count(TellingKeywords.Contains) >= 2;
    }

    public static RawPattern Read(PatternFile file) => new Nsma1999(file).Read();

    /// <summary>Cuts that serve both polarizations are written as V alone.</summary>
    public static void Write(Pattern pattern, PatternTextWriter text)
    {
        var cuts = text.CutsByPolarization();
        text.Lines(
            "REVNUM:,NSMA WG16.99.050",
            "REVDAT:,19990520",
            $"ANTMAN:,{text.Required("maker", pattern.Maker)}",
            $"MODNUM:,{text.Required("model", pattern.Model)}",
            $"LOWFRQ:,{text.Required("band", pattern.LowMHz)}",
            $"HGHFRQ:,{text.Required("band", pattern.HighMHz)}",
            "GUNITS:,DBI/DBR",
            $"MDGAIN:,{text.Required("gain", pattern.GainDbi)}",
            $"ELTILT:,{text.Required("electrical tilt", null)}"
        );
        if (pattern.DiameterM is { } diameterM)
        {
            text.Lines($"ANTWID:,{diameterM}");
        }

        text.Lines(
            $"PATTYP:,{text.Required("pattern type", null)}",
            "NOFREQ:,1",
            $"PATFRE:,{text.Required("frequency", pattern.FrequencyMHz)}",
            $"NUMCUT:,{cuts.Count}"
        );
        foreach (var (name, isElevation, points) in cuts)
        {
            text.Lines($"PATCUT:,{(isElevation ? "EL" : "AZ")}", $"POLARI:,{name[0]}/{name[1]}", $"NUPOIN:,{points.Count}");
            text.Lines($"FSTLST:,{points[0].AngleDeg},{points[^1].AngleDeg}");
            text.Lines(points.Select(point => $"{point.AngleDeg:0.0#####},{point.GainDb:0.0###}"));
        }

        text.Lines("ENDFIL:,EOF");
        text.Drops("type", pattern.Type);
    }

    [GeneratedRegex("""^"?(?<keyword>[A-Za-z][A-Za-z0-9]{3,7})\s*(?::"?\s*[,;|]?|"?[,;\t]|$)(?<value>.*)$""")]
    private static partial Regex Keyed();

    private RawPattern Read()
    {
        var hasEnd = ReadLines();
        CheckCompleteness(hasEnd);
        foreach (var block in blocks)
        {
            AddCut(block);
        }

        if (frequencies.Count == 1)
        {
            raw.Header.SetFrequencies(frequencies[0].Text, frequencies[0].Number);
        }

        return raw;
    }

    /// <returns>Whether they came to ENDFIL.</returns>
    private bool ReadLines()
    {
        var hasEnd = false;
        foreach (var (number, whole) in file.Lines)
        {
            var text = whole.Split('!', 2)[0].Trim(' ', '\t', ',', ';');
            if (text.Length == 0)
            {
                continue;
            }

            if (hasEnd)
            {
                file.Refuse(number, "there is more after ENDFIL; give each antenna a file of its own");
                break;
            }

            var startsLikeNumber = text[0] is '-' or '+' || char.IsAsciiDigit(text[0]);
            if (!startsLikeNumber && Keyed().Match(text) is { Success: true, Groups: var parts })
            {
                var keyword = parts["keyword"].Value.ToUpperInvariant();
                hasEnd = keyword is "ENDFIL";
                Take(keyword, new(number, parts["value"].Value.Trim(' ', '\t', '"')));
            }
            else
            {
                TakePoint(new(number, text));
            }
        }

        return hasEnd;
    }

    private void CheckCompleteness(bool hasEnd)
    {
        if (blocks.Count < promisedCuts.Count)
        {
            file.Refuse(
                promisedCuts.Line,
                $"NUMCUT promises {promisedCuts.Count} cuts in all, but there are {blocks.Count}; the file may be cut short"
            );
        }
        else if (!hasEnd && !file.IsRefused)
        {
            const string Cause = "the file ends without ENDFIL:,EOF, and may be cut short";

            // If the cuts and points are counted, no more than the last digits of the last number can be lost unnoticed.
            if (promisedCuts.Count > 0 && blocks[^1].Promised is not null)
            {
                file.Warn(file.Lines[^1].Number, Cause);
            }
            else
            {
                file.Refuse(file.Lines[^1].Number, Cause);
            }
        }
    }

    private void Take(string keyword, TextLine value)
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
            case "POLARI" when blocks.Count > 0:
                blocks[^1].Polarization = value;
                break;
            case "NUPOIN" when blocks.Count > 0 && value.Text.Length > 0:
                blocks[^1].Promised = (Count(value, keyword), value.Number);
                break;
            default:
                if (FieldsByKeyword.TryGetValue(keyword, out var field))
                {
                    raw.Header.Set(field, value.Text, value.Number);
                }

                break;
        }
    }

    private int Count(TextLine value, string keyword)
    {
        var count = file.Number(value.Text, value.Number, keyword);
        return double.IsNaN(count) ? 0 : (int)Math.Clamp(count, 0, InputLimits.Rows);
    }

    private void TakeUnits(TextLine value)
    {
        var units = value
            .Text.ToUpperInvariant()
            .Split(['/', ',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var gainUnit = units.ElementAtOrDefault(0);
        var levelUnit = units.ElementAtOrDefault(1);
        if (
            units.Length > 2
            || gainUnit is not (null or "DBI" or "DBD")
            || levelUnit is not (null or "DBI" or "DBD" or "DBR" or "DB" or "LIN")
        )
        {
            file.Refuse(value.Number, $"GUNITS is {PlainText.Quote(value.Text)}; expected DBI or DBD, a slash, and DBI, DBD, DBR or LIN");
        }

        raw.Header.GainIsDbd = gainUnit is "DBD";
        raw.Header.GainUnitIsStated = gainUnit is not null;
        raw.Unit = levelUnit switch
        {
            "DBI" => LevelUnit.Dbi,
            "DBD" => LevelUnit.Dbd,
            "DBR" => LevelUnit.Relative,
            "LIN" => LevelUnit.FieldRatio,
            _ => LevelUnit.Unstated,
        };
    }

    private void TakePoint(TextLine line)
    {
        var cells = PatternFile.Cells(line.Text);
        if (blocks.Count == 0 || cells.Length is not (2 or 3))
        {
            var expected = blocks.Count == 0 ? "KEYWORD:,value" : "an angle and a value";
            file.Refuse(line.Number, $"expected {expected}, but found {PlainText.Quote(line.Text)}");
            return;
        }

        var block = blocks[^1];
        block.HasDecimalPoint |= line.Text.Contains('.');
        if (cells.Length == 3 && !line.Text.AsSpan().ContainsAny(";\t| "))
        {
            block.FirstWithPhase ??= line.Number;
        }

        block.Samples.Add(file.ReadSample(cells[0], cells[1], line.Number));
    }

    private void AddCut(Block block)
    {
        var plane = block.Plane.Text.ToUpperInvariant();
        if (block.Promised is { } promised && promised.Count != block.Samples.Count && !file.IsRefused)
        {
            file.Refuse(promised.Line, $"NUPOIN promises {promised.Count} points, but the cut has {block.Samples.Count}");
        }

        if (block is { FirstWithPhase: { } doubtful, HasDecimalPoint: false })
        {
            file.Refuse(doubtful, "its second comma may be a decimal mark or start a phase; write decimals with a point");
        }

        var name = CutNameOf(block.Polarization.Text ?? "");
        if (name is null)
        {
            file.Refuse(
                block.Polarization.Number,
                $"POLARI is {PlainText.Quote(block.Polarization.Text!)}; expected one such as H/H, H/V, V/V or V/H"
            );
        }
        else if (plane is "AZ" or "H" or "EL" or "V")
        {
            var cut = new RawCut(name, IsElevation: plane is "EL" or "V", block.Plane.Number);
            cut.Samples.AddRange(block.Samples);
            raw.Cuts.Add(cut);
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

    /// <summary>Null for an unknown polarization.</summary>
    private static string? CutNameOf(string polarization)
    {
        var key = ModelNames.KeyOf(polarization);
        switch (key)
        {
            case "HH" or "HV" or "VV" or "VH":
                return key.ToLowerInvariant();
            case "H":
                return "hh";
            case "V":
                return "vv";
            case "":
                return "co";
        }

        // Slant, circular and spherical polarizations are co-polar if the antenna and the wave have the same.
        var sides = polarization.ToUpperInvariant().Split('/', StringSplitOptions.TrimEntries);
        if (sides.Length > 2 || !sides.All(side => side is "SLR" or "SLL" or "RCP" or "LCP" or "ETH" or "EPH" or "45" or "+45" or "-45"))
        {
            return null;
        }

        return sides[0] == sides[^1] ? "co" : "cross";
    }

    /// <summary>A cut, from its PATCUT to the next.</summary>
    private sealed record Block(TextLine Plane)
    {
        public TextLine Polarization { get; set; }

        public (int Count, int Line)? Promised { get; set; }

        public List<CutSample> Samples { get; } = [];

        public bool HasDecimalPoint { get; set; }

        /// <summary>The first line of three numbers that only commas separate.</summary>
        public int? FirstWithPhase { get; set; }
    }
}
