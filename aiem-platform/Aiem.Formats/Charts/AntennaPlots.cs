using System.Xml.Linq;
using Aiem.Input.Text;

namespace Aiem.Formats.Charts;

/// <summary>Patterns against their masks, and antennas against each other, as SVG.</summary>
public static class AntennaPlots
{
    public const int MaxPanels = 50;

    private const double Width = PatternPanel.Width;
    private const double RowHeight = 22;

    public static string ColourOf(string cut) => PatternPanel.ColourOf(cut);

    /// <summary>One panel for each of the first <see cref="MaxPanels"/>.</summary>
    public static string Patterns(IReadOnlyList<(Pattern Pattern, AntennaCheck? Check)> patterns)
    {
        List<XElement> panels = [];
        foreach (var (pattern, check) in patterns.Take(MaxPanels))
        {
            var transform = $"translate(0 {panels.Count * PatternPanel.Height})";
            panels.Add(Svg.Element("g", [("transform", transform)], new PatternPanel(pattern, check).Draw()));
        }

        return Svg.Picture("Radiation patterns", Width, PatternPanel.Height * panels.Count, panels).ToString();
    }

    /// <summary>A bar for each antenna, with its confidence interval, and the threshold.</summary>
    public static string Efficiency(EfficiencyReport report)
    {
        const double Left = 270;
        const double Top = 62;
        var axis = Axis.Over(report.Antennas.Select(antenna => antenna.HighLinks ?? antenna.MeanLinks).Append(0));
        var bottom = Top + RowHeight * report.Antennas.Count;
        var scenario = report.Scenario;
        var title = $"Links placed in {scenario.Attempts} attempts, in a square of {scenario.SideKm} km at {scenario.FrequencyMHz} MHz";
        List<XElement> content = [Svg.Text(Width / 2, 24, title, "middle")];
        foreach (var tick in axis.Ticks)
        {
            content.Add(Svg.Line(Svg.LightGrey, 1, (X(tick), Top), (X(tick), bottom)));
            content.Add(Svg.Text(X(tick), bottom + 18, $"{tick}", "middle", Svg.Grey));
        }

        foreach (var (index, antenna) in report.Antennas.Index())
        {
            content.AddRange(Bar(antenna, Top + RowHeight * (index + 0.5)));
        }

        var thresholdX = X(report.Threshold * scenario.Attempts);
        var threshold = Svg.Line(Svg.Red, 1.5, (thresholdX, Top - 6), (thresholdX, bottom));
        threshold.SetAttributeValue("stroke-dasharray", "6 4");
        content.Add(threshold);
        content.Add(Svg.Text(thresholdX, Top - 12, "threshold", "middle", Svg.Red));

        var caption = $"Mean of {PlainText.Count(scenario.Runs, "run")}, with its 95 % confidence interval";
        content.Add(Svg.Text(X((axis.Low + axis.High) / 2), bottom + 42, caption, "middle", Svg.Grey));
        return Svg.Picture("Spectrum efficiency", Width, bottom + 56, content).ToString();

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
}
