using System.Text;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>A pattern on its way into a text format, with what that format lacks for it, or it for the format.</summary>
internal sealed class PatternText(Pattern pattern)
{
    private readonly StringBuilder text = new();
    private readonly List<string> empty = [];
    private readonly List<string> dropped = [];
    private readonly List<string> others = [];

    /// <summary>Each as the end of a sentence.</summary>
    public IEnumerable<string> Warnings =>
        others
            .Prepend(dropped.Count == 0 ? null : $"the format has no place for its {PlainText.OneOf(dropped.Distinct())}")
            .Prepend(empty.Count == 0 ? null : $"it states no {PlainText.OneOf(empty.Distinct())}, which the header leaves empty")
            .OfType<string>();

    public void Lines(params IEnumerable<string> lines) => text.AppendJoin("", lines.Select(line => line.TrimEnd() + "\r\n"));

    /// <summary>A header field's value, on one line and without NSMA's mark for a comment.</summary>
    public string Required(string what, object? value)
    {
        empty.AddRange(value is null ? [what] : []);
        return PlainText.OneLine($"{value}".ReplaceLineEndings(" ")).Replace('!', ' ');
    }

    public void Drops(string what, object? value) => dropped.AddRange(value is null ? [] : [what]);

    public void Warn(string cause) => others.Add(cause);

    /// <summary>Named HH, HV, VV or VH, and from −180° to 180°. A pattern that has the same cuts for both polarizations gets them as V.</summary>
    public List<(string Name, bool IsElevation, IReadOnlyList<CurvePoint> Points)> CutsByPolarization()
    {
        var isAlike = pattern.Curves is { Hh: null, Hv: null, Vv: null, Vh: null };
        if (Ports(pattern.Curves).Count(cut => cut.Name is "HH" or "VV") == 1 && !isAlike)
        {
            Warn("it has one polarization, which will be read back as standing for both");
        }

        return
        [
            .. Ports(pattern.Curves).Select(cut => (cut.Name, false, AboutBoresight(cut.Points))),
            .. Ports(pattern.Elevation ?? new()).Select(cut => (cut.Name, true, cut.Points)),
        ];

        IEnumerable<(string Name, IReadOnlyList<CurvePoint> Points)> Ports(PatternCurves curves)
        {
            var horizontal = isAlike ? (curves.Hh, curves.Hv) : curves.For(Polarization.H);
            var vertical = curves.For(Polarization.V);
            return new PatternCurves
            {
                Hh = horizontal.Item1,
                Hv = horizontal.Item2,
                Vv = vertical.Co,
                Vh = vertical.Cross,
            }
                .Named()
                .Select(cut => (cut.Name.ToUpperInvariant(), cut.Points));
        }
    }

    /// <summary>For a format with one cut in each plane: the highest of the co-polar ones. The horizontal runs from 0° to 360°.</summary>
    public (IReadOnlyList<CurvePoint> Horizontal, IReadOnlyList<CurvePoint>? Vertical) OneCoPolarCut()
    {
        var horizontal = CoPolar(pattern.Curves).ConvertAll(Cuts.AllRound);
        var vertical = CoPolar(pattern.Elevation ?? new());
        Drops("cross-polar cuts", pattern.Curves.Cross ?? pattern.Curves.Hv ?? pattern.Curves.Vh);
        others.AddRange(
            horizontal is [var first, var second] && !first.SequenceEqual(second)
                ? ["the format has one polarization, and got the higher of the two at each angle"]
                : []
        );
        var upright = vertical.Count == 0 ? null : Cuts.Envelope(vertical);
        others.AddRange(
            upright is null ? ["it has no vertical cut, and none was written"]
            : upright[^1].AngleDeg - upright[0].AngleDeg < 360
                ? ["its vertical cut does not go all the way round, and its end values were carried on"]
            : []
        );
        return (Cuts.Envelope(horizontal), upright);

        static List<IReadOnlyList<CurvePoint>> CoPolar(PatternCurves curves) =>
            [.. new[] { curves.For(Polarization.H).Co, curves.For(Polarization.V).Co }.OfType<IReadOnlyList<CurvePoint>>().Distinct()];
    }

    public override string ToString() => text.ToString();

    private static IReadOnlyList<CurvePoint> AboutBoresight(IReadOnlyList<CurvePoint> cut)
    {
        var round = cut.AllRound();
        var left = round.Within(180, 360).Select(point => point with { AngleDeg = Math.Round(point.AngleDeg - 360, 6) }).ToList();
        var right = round.Within(0, 180);

        // A step at the back belongs to both halves, and only its own side to each.
        return
        [
            .. left.Where((point, index) => point.AngleDeg > -180 || left[index + 1].AngleDeg > -180)
                .Concat(right.Where((point, index) => point.AngleDeg < 180 || right[index - 1].AngleDeg < 180))
                .Distinct(),
        ];
    }
}
