using System.Text.RegularExpressions;

namespace Aiem.Formats.Patterns;

/// <summary>NSMA WG16.89.003: ten lines of header, told by their place, and then each cut's polarization, count and points.</summary>
internal static partial class Nsma1989
{
    private const int HeaderLines = 10;
    private const string Empty = "NONE";

    public static bool Recognizes(List<Line> start) => start.Exists(line => line.Number is > 3 and < 20 && CutHeading().IsMatch(line.Text));

    public static Draft Read(PatternFile file)
    {
        var draft = new Draft(file) { Unit = LevelUnit.Relative };
        var first = file.Lines.FindIndex(line => CutHeading().IsMatch(line.Text));

        // A blank line is an empty field, unless ten others stand before the first cut.
        var header =
            first == HeaderLines
                ? file.Lines[..first]
                :
                [
                    .. Enumerable
                        .Range(1, HeaderLines)
                        .Select(number => new Line(number, file.Lines.Find(line => line.Number == number).Text ?? "")),
                ];
        if (first != HeaderLines && file.Lines[first].Number != HeaderLines + 1)
        {
            file.Refuse(
                file.Lines[first].Number,
                $"the first cut must follow a header of {HeaderLines} lines, with {Empty} in any that is empty"
            );
            return draft;
        }

        draft.Set("maker", header[0].Text, header[0].Number);
        draft.Set("model", header[1].Text, header[1].Number);
        draft.SetFrequencies(header[7].Text, header[7].Number);
        draft.Set("gainDbi", header[8].Text, header[8].Number);
        Sections.Read(file.Lines[first..], file, draft, CutHeading(), (heading, line) =>
            new(heading.Groups["polarization"].Value.ToLowerInvariant(), heading.Groups["elevation"].Success, line)
        );
        return draft;
    }

    public static void Write(Pattern pattern, PatternText text)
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
            text.Lines([
                $"{(isElevation ? "EL" : "") + name, -7} {points.Count, 7}",
                .. points.Select(point => $"{point.AngleDeg, 7:0.0#####} {point.GainDb, 7:0.0##}"),
            ]);
        }

        text.Drops("diameter", pattern.DiameterM);
        text.Drops("type", pattern.Type);
    }

    [GeneratedRegex(@"^(?<elevation>EL)?(?<polarization>[HV]{2})[\s,;]+(?<count>[0-9]+)[\s,;]*$", RegexOptions.IgnoreCase)]
    private static partial Regex CutHeading();
}
