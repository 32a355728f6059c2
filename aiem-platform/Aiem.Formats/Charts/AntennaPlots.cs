using System.Xml.Linq;
using Aiem.Input.Text;

namespace Aiem.Formats.Charts;

/// <summary>Patterns against their masks, and antennas against each other, as SVG.</summary>
public static class AntennaPlots
{
    public const int MaxPanels = 50;

    private const double Width = 900;
    private const double PanelHeight = 460;
    private const double RowHeight = 22;
    private const string Red = "#b91c1c";
    private const string Blue = "#0b5cad";

    private static readonly Dictionary<string, string> ColourByCut = new()
    {
        ["co"] = Blue,
        ["cross"] = "#c2410c",
        ["hh"] = "#0f766e",
        ["hv"] = "#a21caf",
        ["vv"] = "#1e293b",
        ["vh"] = "#a16207",
    };

    public static string ColourOf(string cut) => ColourByCut[cut];

    /// <summary>One panel for each of the first <see cref="MaxPanels"/>.</summary>
    public static string Patterns(IReadOnlyList<(Pattern Pattern, AntennaCheck? Check)> patterns) =>
        Svg.Picture(
                "Radiation patterns",
                Width,
                PanelHeight * Math.Min(patterns.Count, MaxPanels),
                patterns
                    .Take(MaxPanels)
                    .Select(
                        (held, index) =>
                            Svg.Element("g", [("transform", $"translate(0 {index * PanelHeight})")], Panel(held.Pattern, held.Check))
                    )
            )
            .ToString();

    /// <summary>A bar for each antenna, with its confidence interval, and the threshold.</summary>
    public static string Efficiency(EfficiencyReport report)
    {
        const double Left = 270,
            Top = 62;
        var axis = Axis.Over(report.Antennas.Select(antenna => antenna.HighLinks ?? antenna.MeanLinks).Append(0));
        var bottom = Top + RowHeight * report.Antennas.Count;
        var scenario = report.Scenario;
        var thresholdX = X(report.Threshold * report.Scenario.Attempts);
        var threshold = Svg.Line(Red, 1.5, (thresholdX, Top - 6), (thresholdX, bottom));
        threshold.SetAttributeValue("stroke-dasharray", "6 4");
        return Svg.Picture(
                "Spectrum efficiency",
                Width,
                bottom + 56,
                Svg.Text(
                    Width / 2,
                    24,
                    $"Links placed in {scenario.Attempts} attempts, in a square of {scenario.SideKm} km at {scenario.FrequencyMHz} MHz",
                    "middle"
                ),
                axis.Ticks.Select(tick =>
                    new[]
                    {
                        Svg.Line(Svg.LightGrey, 1, (X(tick), Top), (X(tick), bottom)),
                        Svg.Text(X(tick), bottom + 18, $"{tick}", "middle", Svg.Grey),
                    }
                ),
                report.Antennas.Select((antenna, index) => Bar(antenna, Top + RowHeight * (index + 0.5))),
                threshold,
                Svg.Text(thresholdX, Top - 12, "threshold", "middle", Red),
                Svg.Text(
                    X((axis.Low + axis.High) / 2),
                    bottom + 42,
                    $"Mean of {PlainText.Count(scenario.Runs, "run")}, with its 95 % confidence interval",
                    "middle",
                    Svg.Grey
                )
            )
            .ToString();

        double X(double links) => Left + (Width - Left - 30) * axis.ShareOf(links);

        XElement[] Bar(AntennaEfficiency antenna, double y)
        {
            var low = X(antenna.LowLinks ?? antenna.MeanLinks);
            var high = X(antenna.HighLinks ?? antenna.MeanLinks);
            return
            [
                Svg.Text(Left - 8, y + 4, string.Concat(antenna.Pattern.EnumerateRunes().Take(32)), "end"),
                Svg.Line(antenna.Acceptable ? "#5b9bd5" : "#aab2bb", RowHeight - 7, (Left, y), (X(antenna.MeanLinks), y)),
                Svg.Line("black", 1.2, (low, y - 4), (low, y + 4), (low, y), (high, y), (high, y - 4), (high, y + 4)),
            ];
        }
    }

    /// <summary>The first 20° get a third of the width, since the main lobe and the first side lobes lie there.</summary>
    private static IEnumerable<XElement> Panel(Pattern pattern, AntennaCheck? check)
    {
        const double Left = 70,
            Top = 44,
            Bottom = PanelHeight - 76,
            KneeDeg = 20;
        var isInDbi = pattern.GainDbi is not null && check?.Mask.IsRelative is not true;
        var mask = check is { Cuts: not [] } ? check.Mask.Curves : new();
        var offsetDb = isInDbi ? pattern.GainDbi!.Value : 0;
        var cuts = pattern.Curves.Named().Select(cut => (cut.Name, Points: cut.Points.Folded())).ToList();
        var levels = cuts.SelectMany(cut => cut.Points, (_, point) => point.GainDb + offsetDb)
            .Concat(mask.Named().SelectMany(cut => cut.Points, (_, point) => point.GainDb));
        var axis = Axis.Over(levels.Select(levelDb => Math.Max(levelDb, offsetDb - 120)));
        var verdict = check is null
            ? ""
            : $" against {check.Mask.Name}: {(check.Outcome is CheckOutcome.NotEvaluated ? "not evaluated" : AiemJson.NameOf(check.Outcome))}";
        yield return Svg.Text(Width / 2, 24, PlainText.Shorten(pattern.Id) + verdict, "middle");
        foreach (var tick in axis.Ticks)
        {
            yield return Svg.Line(Svg.LightGrey, 1, At(0, tick), At(180, tick));
            yield return Svg.Text(Left - 6, At(0, tick).Y + 4, $"{tick} {(isInDbi ? "dBi" : "dB")}", "end", Svg.Grey);
        }

        foreach (
            var angleDeg in Enumerable.Range(0, 4).Select(step => 5.0 * step).Concat(Enumerable.Range(1, 9).Select(step => KneeDeg * step))
        )
        {
            yield return Svg.Line(angleDeg == KneeDeg ? Svg.Grey : Svg.LightGrey, 1, At(angleDeg, axis.Low), At(angleDeg, axis.High));
            yield return Svg.Text(At(angleDeg, 0).X, Bottom + 18, $"{angleDeg}°", "middle", Svg.Grey);
        }

        var lines = cuts.Select(cut => (cut.Name, cut.Points, IsMask: false))
            .Concat(mask.Named().Select(cut => (cut.Name, cut.Points, IsMask: true)));
        foreach (var (index, (name, points, isMask)) in lines.Index())
        {
            var bent = points
                .Within(points[0].AngleDeg, Math.Clamp(KneeDeg, points[0].AngleDeg, points[^1].AngleDeg))
                .Concat(points.Where(point => point.AngleDeg > KneeDeg));
            var x = Left + 100 * index;
            var y = Bottom + 46;
            yield return Svg.Element(
                "g",
                [("stroke-dasharray", isMask ? "7 4" : "none")],
                Svg.Line(
                    ColourOf(name),
                    isMask ? 2 : 1.4,
                    bent.Select(point => At(point.AngleDeg, point.GainDb + (isMask ? 0 : offsetDb)))
                ),
                Svg.Line(ColourOf(name), 2, (x, y - 4), (x + 25, y - 4))
            );
            yield return Svg.Text(x + 30, y, isMask ? $"{name} mask" : name);
        }

        if (check?.Cuts.MinBy(cut => cut.MarginDb) is { } worst && cuts.Find(cut => cut.Name == worst.Cut).Points is { } curve)
        {
            var (x, y) = At(worst.AngleDeg, Math.Max(curve.At(worst.AngleDeg), curve.JustBefore(worst.AngleDeg)) + offsetDb);
            yield return Svg.Element(
                "circle",
                [("cx", Math.Round(x, 1)), ("cy", Math.Round(y, 1)), ("r", 6), ("fill", "none"), ("stroke", Red), ("stroke-width", 2)]
            );
            yield return Svg.Text(
                Width - 36,
                Top + 18,
                $"Worst margin: {worst.MarginDb:F2} dB, {worst.Cut} at {worst.AngleDeg:0.#}°",
                "end",
                Red
            );
        }

        (double X, double Y) At(double angleDeg, double levelDb) =>
            (
                Left
                    + (Width - Left - 30)
                        * (angleDeg <= KneeDeg ? angleDeg / KneeDeg / 3 : (1 + 2 * (angleDeg - KneeDeg) / (180 - KneeDeg)) / 3),
                Bottom - (Bottom - Top) * Math.Max(0, axis.ShareOf(levelDb))
            );
    }
}
