using System.Text.RegularExpressions;
using Aiem.Formats.Patterns.Parsing;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>Planet MSI: a header of <c>KEYWORD value</c>, and the attenuation of one horizontal and one vertical cut. Vertical angles run downwards.</summary>
internal static partial class PlanetMsi
{
    public static bool HasCut(List<TextLine> start) => start.Exists(line => CutHeading().Match(line.Text).Groups["count"].Success);

    public static bool HasHeader(List<TextLine> start) =>
        start.Count(line => Keyed().IsMatch(line.Text)) >= 3 && start[0].Text.StartsWith("NAME", StringComparison.OrdinalIgnoreCase);

    public static RawPattern Read(PatternFile file)
    {
        var raw = new RawPattern(file) { Unit = LevelUnit.Attenuation, Header = { GainIsDbd = true, GainUnitIsStated = false } };
        List<TextLine> body = [];
        foreach (var line in file.Lines)
        {
            if (Keyed().Match(line.Text) is { Success: true, Groups: var parts })
            {
                var value = parts["value"].Value.Trim(' ', '\t', ';', ',', '"');
                Take(raw, parts["keyword"].Value.ToUpperInvariant(), new(line.Number, value));
            }
            else if (body.Count > 0 || CutHeading().IsMatch(line.Text))
            {
                body.Add(line);
            }
        }

        CountedCutReader.Read(body, file, raw, CutHeading(), (heading, line) => new("co", heading.Groups["vertical"].Success, line));
        foreach (var cut in raw.Cuts.Where(cut => cut.IsElevation))
        {
            // From downwards to upwards.
            for (var index = 0; index < cut.Samples.Count; index++)
            {
                cut.Samples[index] = cut.Samples[index] with { AngleDeg = -cut.Samples[index].AngleDeg };
            }
        }

        if (raw.Cuts.Where(cut => !cut.IsElevation).Skip(1).FirstOrDefault() is { } second)
        {
            file.Refuse(second.Line, "this is a second HORIZONTAL cut; give each antenna a file of its own");
        }

        return raw;
    }

    /// <summary>Every whole degree, which other programs expect, and between them the pattern's own points.</summary>
    public static void Write(Pattern pattern, PatternTextWriter text)
    {
        var (horizontal, vertical) = text.OneCoPolarCut();
        text.Lines(
            $"NAME {text.Required("model", pattern.Model)}",
            $"MAKE {text.Required("maker", pattern.Maker)}",
            $"FREQUENCY {text.Required("frequency", pattern.FrequencyMHz ?? pattern.CentreMHz())}",
            $"GAIN {text.Required("gain", pattern.GainDbi)}{(pattern.GainDbi is null ? "" : " dBi")}"
        );
        Section("HORIZONTAL", horizontal);
        if (vertical is not null)
        {
            Section("VERTICAL", Downwards(vertical));
        }

        text.Drops("band", pattern.LowMHz ?? pattern.HighMHz);
        text.Drops("diameter", pattern.DiameterM);
        text.Drops("type", pattern.Type);

        void Section(string name, IReadOnlyList<CurvePoint> round)
        {
            var degrees = Enumerable.Range(0, 360).Select(double (degree) => degree).Except(round.Select(point => point.AngleDeg));
            CurvePoint[] points =
            [
                .. round
                    .Where(point => point.AngleDeg < 360 || point.GainDb != round[0].GainDb)
                    .Concat(degrees.Select(angleDeg => new CurvePoint(angleDeg, round.At(angleDeg))))
                    .OrderBy(point => point.AngleDeg),
            ];
            text.Lines($"{name} {points.Length}");
            text.Lines(points.Select(point => $"{point.AngleDeg:0.######} {0 - point.GainDb:0.00#}"));
        }
    }

    [GeneratedRegex("""^"?(?:HORIZONTAL|(?<vertical>VERTICAL))"?(?:[\s,;|]+(?<count>[0-9]+))?[\s,;|]*$""", RegexOptions.IgnoreCase)]
    private static partial Regex CutHeading();

    [GeneratedRegex(
        """^"?(?<keyword>NAME|MAKE|FREQUENCY|GAIN|TILT|COMMENT|POLARIZATION|[HV]_WIDTH|FRONT_TO_BACK)"?(?:[\s,;|:=](?<value>.*))?$""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Keyed();

    /// <summary>From −180° to 180° upwards, to 0° to 360° downwards.</summary>
    private static List<CurvePoint> Downwards(IReadOnlyList<CurvePoint> vertical)
    {
        var below = vertical.Within(-180, 0).Reverse().Select(point => point with { AngleDeg = 0 - point.AngleDeg });
        var above = vertical.Within(0, 180).Reverse().Select(point => point with { AngleDeg = Math.Round(360 - point.AngleDeg, 6) });
        return [.. below.Concat(above).Distinct()];
    }

    private static void Take(RawPattern raw, string keyword, TextLine value)
    {
        switch (keyword)
        {
            case "FREQUENCY":
                raw.Header.SetFrequencies(value.Text, value.Number);
                break;
            case "NAME":
                raw.Header.Set("model", value.Text, value.Number);
                break;
            case "MAKE":
                raw.Header.Set("maker", value.Text, value.Number);
                break;
            case "GAIN":
                raw.Header.Set("gainDbi", value.Text.Replace(';', ' '), value.Number);
                break;
        }
    }
}
