using System.Text.RegularExpressions;

namespace Aiem.Formats.Patterns;

/// <summary>Planet MSI: a header of <c>KEYWORD value</c>, and the attenuation of one horizontal and one vertical cut. Vertical angles run downwards.</summary>
internal static partial class PlanetMsi
{
    public static bool HasCut(List<Line> start) => start.Exists(line => CutHeading().Match(line.Text).Groups["count"].Success);

    public static bool HasHeader(List<Line> start) =>
        start.Count(line => Keyed().IsMatch(line.Text)) >= 3 && start[0].Text.StartsWith("NAME", StringComparison.OrdinalIgnoreCase);

    public static Draft Read(PatternFile file)
    {
        var draft = new Draft(file)
        {
            Unit = LevelUnit.Attenuation,
            GainIsDbd = true,
            GainUnitIsStated = false,
        };
        List<Line> body = [];
        foreach (var line in file.Lines)
        {
            if (Keyed().Match(line.Text) is { Success: true, Groups: var parts })
            {
                Take(
                    draft,
                    parts["keyword"].Value.ToUpperInvariant(),
                    new(line.Number, parts["value"].Value.Trim(' ', '\t', ';', ',', '"'))
                );
            }
            else if (body.Count > 0 || CutHeading().IsMatch(line.Text))
            {
                body.Add(line);
            }
        }

        Sections.Read(body, file, draft, CutHeading(), (heading, line) => new("co", heading.Groups["vertical"].Success, line));
        foreach (var samples in draft.Cuts.Where(cut => cut.IsElevation).Select(cut => cut.Samples))
        {
            Sample[] upwards = [.. samples.Select(sample => sample with { AngleDeg = -sample.AngleDeg })];
            samples.Clear();
            samples.AddRange(upwards);
        }

        if (draft.Cuts.Where(cut => !cut.IsElevation).Skip(1).FirstOrDefault() is { } second)
        {
            file.Refuse(second.Line, "this is a second HORIZONTAL cut; give each antenna a file of its own");
        }

        return draft;
    }

    /// <summary>Every whole degree, which other programs expect, and between them the pattern's own points.</summary>
    public static void Write(Pattern pattern, PatternText text)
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
            text.Lines([$"{name} {points.Length}", .. points.Select(point => $"{point.AngleDeg:0.######} {0 - point.GainDb:0.00#}")]);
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
    private static List<CurvePoint> Downwards(IReadOnlyList<CurvePoint> vertical) =>
        [
            .. vertical
                .Within(-180, 0)
                .Reverse()
                .Select(point => point with { AngleDeg = 0 - point.AngleDeg })
                .Concat(vertical.Within(0, 180).Reverse().Select(point => point with { AngleDeg = Math.Round(360 - point.AngleDeg, 6) }))
                .Distinct(),
        ];

    private static void Take(Draft draft, string keyword, Line value)
    {
        if (keyword is "FREQUENCY")
        {
            draft.SetFrequencies(value.Text, value.Number);
        }
        else if (keyword is "NAME" or "MAKE" or "GAIN")
        {
            draft.Set(
                keyword is "NAME" ? "model"
                    : keyword is "MAKE" ? "maker"
                    : "gainDbi",
                keyword is "GAIN" ? value.Text.Replace(';', ' ') : value.Text,
                value.Number
            );
        }
    }
}
