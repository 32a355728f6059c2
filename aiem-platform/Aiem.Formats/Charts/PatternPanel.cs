using System.Xml.Linq;
using Aiem.Input.Text;

namespace Aiem.Formats.Charts;

/// <summary>One pattern's horizontal cuts from 0° to 180°, with the mask that it was checked against, if any.</summary>
internal sealed class PatternPanel
{
    public const double Width = 900;
    public const double Height = 460;

    private const double Left = 70;
    private const double Top = 44;
    private const double Bottom = Height - 76;

    /// <summary>The angles up to this get a third of the width, since the main lobe and the first side lobes lie there.</summary>
    private const double KneeDeg = 20;

    private static readonly double[] AngleTicksDeg = [0, 5, 10, 15, 20, 40, 60, 80, 100, 120, 140, 160, 180];

    private static readonly Dictionary<string, string> ColourByCut = new()
    {
        ["co"] = "#0b5cad",
        ["cross"] = "#c2410c",
        ["hh"] = "#0f766e",
        ["hv"] = "#a21caf",
        ["vv"] = "#1e293b",
        ["vh"] = "#a16207",
    };

    private readonly string id;
    private readonly AntennaCheck? check;
    private readonly bool isInDbi;
    private readonly double offsetDb;
    private readonly PatternCurves mask;
    private readonly List<(string Name, IReadOnlyList<CurvePoint> Points)> cuts;
    private readonly Axis axis;

    public PatternPanel(Pattern pattern, AntennaCheck? check)
    {
        id = pattern.Id;
        this.check = check;
        isInDbi = pattern.GainDbi is not null && check?.Mask.IsRelative is not true;
        offsetDb = isInDbi ? pattern.GainDbi!.Value : 0;
        mask = check is { Cuts.Count: > 0 } ? check.Mask.Curves : new();
        cuts = [.. pattern.Curves.Named().Select(cut => (cut.Name, cut.Points.Folded()))];
        var patternLevelsDb = cuts.SelectMany(cut => cut.Points, (_, point) => point.GainDb + offsetDb);
        var maskLevelsDb = mask.Named().SelectMany(cut => cut.Points, (_, point) => point.GainDb);
        axis = Axis.Over(patternLevelsDb.Concat(maskLevelsDb).Select(levelDb => Math.Max(levelDb, offsetDb - 120)));
    }

    public static string ColourOf(string cut) => ColourByCut[cut];

    public List<XElement> Draw() => [Svg.Text(Width / 2, 24, Title(), "middle"), .. Grid(), .. Curves(), .. WorstMargin()];

    private string Title()
    {
        if (check is null)
        {
            return PlainText.Shorten(id);
        }

        var outcome = check.Outcome is CheckOutcome.NotEvaluated ? "not evaluated" : AiemJson.NameOf(check.Outcome);
        return $"{PlainText.Shorten(id)} against {check.Mask.Name}: {outcome}";
    }

    private IEnumerable<XElement> Grid()
    {
        foreach (var tick in axis.Ticks)
        {
            yield return Svg.Line(Svg.LightGrey, 1, At(0, tick), At(180, tick));
            yield return Svg.Text(Left - 6, At(0, tick).Y + 4, $"{tick} {(isInDbi ? "dBi" : "dB")}", "end", Svg.Grey);
        }

        foreach (var angleDeg in AngleTicksDeg)
        {
            yield return Svg.Line(angleDeg == KneeDeg ? Svg.Grey : Svg.LightGrey, 1, At(angleDeg, axis.Low), At(angleDeg, axis.High));
            yield return Svg.Text(At(angleDeg, 0).X, Bottom + 18, $"{angleDeg}°", "middle", Svg.Grey);
        }
    }

    private IEnumerable<XElement> Curves()
    {
        var lines = cuts.Select(cut => (cut.Name, cut.Points, IsMask: false))
            .Concat(mask.Named().Select(cut => (cut.Name, cut.Points, IsMask: true)));
        foreach (var (index, (name, points, isMask)) in lines.Index())
        {
            // With a point on the knee, where a straight stretch bends.
            var bent = points
                .Within(points[0].AngleDeg, Math.Clamp(KneeDeg, points[0].AngleDeg, points[^1].AngleDeg))
                .Concat(points.Where(point => point.AngleDeg > KneeDeg));
            var shiftDb = isMask ? 0 : offsetDb;
            var curve = Svg.Line(ColourOf(name), isMask ? 2 : 1.4, bent.Select(point => At(point.AngleDeg, point.GainDb + shiftDb)));
            var x = Left + 100 * index;
            var y = Bottom + 46;
            var legend = Svg.Line(ColourOf(name), 2, (x, y - 4), (x + 25, y - 4));
            yield return Svg.Element("g", [("stroke-dasharray", isMask ? "7 4" : "none")], curve, legend);
            yield return Svg.Text(x + 30, y, isMask ? $"{name} mask" : name);
        }
    }

    private IEnumerable<XElement> WorstMargin()
    {
        if (check?.Cuts.MinBy(cut => cut.MarginDb) is not { } worst || cuts.Find(cut => cut.Name == worst.Cut).Points is not { } curve)
        {
            yield break;
        }

        var (x, y) = At(worst.AngleDeg, Math.Max(curve.At(worst.AngleDeg), curve.JustBefore(worst.AngleDeg)) + offsetDb);
        yield return Svg.Element(
            "circle",
            [("cx", Math.Round(x, 1)), ("cy", Math.Round(y, 1)), ("r", 6), ("fill", "none"), ("stroke", Svg.Red), ("stroke-width", 2)]
        );
        yield return Svg.Text(
            Width - 36,
            Top + 18,
            $"Worst margin: {worst.MarginDb:F2} dB, {worst.Cut} at {worst.AngleDeg:0.#}°",
            "end",
            Svg.Red
        );
    }

    private (double X, double Y) At(double angleDeg, double levelDb)
    {
        var thirds = angleDeg <= KneeDeg ? angleDeg / KneeDeg : 1 + 2 * (angleDeg - KneeDeg) / (180 - KneeDeg);
        var x = Left + (Width - Left - 30) * (thirds / 3);
        var y = Bottom - (Bottom - Top) * Math.Max(0, axis.ShareOf(levelDb));
        return (x, y);
    }
}
