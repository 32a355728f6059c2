using System.Text.RegularExpressions;
using Aiem.Formats.Patterns.Parsing;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>NSMA WG16.89.003: ten lines of header, known by their position, and then each cut's polarization, count and points.</summary>
internal static partial class Nsma1989
{
    private const int ColumnWidth = 7;
    private const int HeaderLines = 10;
    private const string Empty = "NONE";

    public static bool Recognizes(List<TextLine> start) =>
        start.Exists(line => line.Number is > 3 and < 20 && CutHeading().IsMatch(line.Text));

    public static RawPattern Read(PatternFile file)
    {
        var raw = new RawPattern(file) { Unit = LevelUnit.Relative };
        var first = file.Lines.FindIndex(line => CutHeading().IsMatch(line.Text));
        if (HeaderOf(file.Lines, first) is not { } header)
        {
            file.Refuse(
                file.Lines[first].Number,
                $"the first cut must follow a header of {HeaderLines} lines, with {Empty} in any that is empty"
            );
            return raw;
        }

        raw.Header.Set("maker", header[0].Text, header[0].Number);
        raw.Header.Set("model", header[1].Text, header[1].Number);
        raw.Header.SetFrequencies(header[7].Text, header[7].Number);
        raw.Header.Set("gainDbi", header[8].Text, header[8].Number);
        CountedCutReader.Read(file.Lines[first..], file, raw, CutHeading(), (heading, line) =>
            new(heading.Groups["polarization"].Value.ToLowerInvariant(), heading.Groups["elevation"].Success, line)
        );
        return raw;
    }

    public static void Write(Pattern pattern, PatternTextWriter text)
    {
        var band = pattern is { LowMHz: { } lowMHz, HighMHz: { } highMHz } ? $"{lowMHz} - {highMHz}" : pattern.CentreMHz()?.ToString();
        string[] header =
        [
            text.Required("maker", pattern.Maker),
            text.Required("model", pattern.Model),
            .. Enumerable.Repeat("", 5),
            text.Required("band", band),
            text.Required("gain", pattern.GainDbi),
            text.Required("beamwidth", null),
        ];
        text.Lines(header.Select(field => field is "" ? Empty : field));
        foreach (var (name, isElevation, points) in text.CutsByPolarization())
        {
            var heading = isElevation ? $"EL{name}" : name;
            text.Lines($"{heading.PadRight(ColumnWidth)} {Column($"{points.Count}")}");
            text.Lines(points.Select(point => $"{Column($"{point.AngleDeg:0.0#####}")} {Column($"{point.GainDb:0.0##}")}"));
        }

        text.Drops("diameter", pattern.DiameterM);
        text.Drops("type", pattern.Type);
    }

    /// <summary>Null if the first cut does not follow ten lines. A blank line is an empty field, unless ten others stand before the cut.</summary>
    private static List<TextLine>? HeaderOf(List<TextLine> lines, int firstCut)
    {
        if (firstCut == HeaderLines)
        {
            return lines[..firstCut];
        }

        if (lines[firstCut].Number != HeaderLines + 1)
        {
            return null;
        }

        return
        [
            .. Enumerable
                .Range(1, HeaderLines)
                .Select(number => new TextLine(number, lines.Find(line => line.Number == number).Text ?? "")),
        ];
    }

    [GeneratedRegex(@"^(?<elevation>EL)?(?<polarization>[HV]{2})[\s,;]+(?<count>[0-9]+)[\s,;]*$", RegexOptions.IgnoreCase)]
    private static partial Regex CutHeading();

    private static string Column(string number) => number.PadLeft(ColumnWidth);
}
