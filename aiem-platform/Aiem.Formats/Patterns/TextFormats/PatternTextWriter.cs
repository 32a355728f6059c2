using System.Text;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>Gathers the lines of a pattern in a text format, and warns of what the format needs but the pattern lacks, and the reverse.</summary>
internal sealed class PatternTextWriter(Pattern pattern)
{
    private readonly StringBuilder text = new();
    private readonly List<string> empty = [];
    private readonly List<string> dropped = [];
    private readonly List<string> others = [];

    /// <summary>Each as the end of a sentence.</summary>
    public List<string> Warnings()
    {
        List<string> warnings = [];
        if (empty.Count > 0)
        {
            warnings.Add(PatternFacts.EmptyFieldsWarning(empty.Distinct()));
        }

        if (dropped.Count > 0)
        {
            warnings.Add($"the format has no place for its {PlainText.OneOf(dropped.Distinct())}");
        }

        warnings.AddRange(others);
        return warnings;
    }

    public void Lines(params IEnumerable<string> lines) => text.AppendJoin("", lines.Select(line => line.TrimEnd() + "\r\n"));

    /// <summary>A header field's value, on one line and without NSMA's mark for a comment.</summary>
    public string Required(string what, object? value)
    {
        if (value is null)
        {
            empty.Add(what);
        }

        return PlainText.OneLine($"{value}".ReplaceLineEndings(" ")).Replace('!', ' ');
    }

    /// <summary>Notes that the format has no place for a value, if the pattern has that value.</summary>
    public void Drops(string what, object? value)
    {
        if (value is not null)
        {
            dropped.Add(what);
        }
    }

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
            var (hh, hv) = isAlike ? (curves.Hh, curves.Hv) : curves.For(Polarization.H);
            var (vv, vh) = curves.For(Polarization.V);
            var ports = new PatternCurves
            {
                Hh = hh,
                Hv = hv,
                Vv = vv,
                Vh = vh,
            };
            return ports.Named().Select(cut => (cut.Name.ToUpperInvariant(), cut.Points));
        }
    }

    /// <summary>For a format with one cut in each plane: the highest of the co-polar ones. The horizontal runs from 0° to 360°.</summary>
    public (IReadOnlyList<CurvePoint> Horizontal, IReadOnlyList<CurvePoint>? Vertical) OneCoPolarCut()
    {
        var horizontal = CoPolar(pattern.Curves).ConvertAll(Cuts.AllRound);
        var vertical = CoPolar(pattern.Elevation ?? new());
        Drops("cross-polar cuts", pattern.Curves.Cross ?? pattern.Curves.Hv ?? pattern.Curves.Vh);
        if (horizontal.Count == 2 && !horizontal[0].SequenceEqual(horizontal[1]))
        {
            Warn("the format has one polarization, and got the higher of the two at each angle");
        }

        var upright = vertical.Count == 0 ? null : Cuts.Envelope(vertical);
        if (upright is null)
        {
            Warn("it has no vertical cut, and none was written");
        }
        else if (upright[^1].AngleDeg - upright[0].AngleDeg < 360)
        {
            Warn("its vertical cut does not go all the way round, and its end values were carried on");
        }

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

        // Both halves have both points of a step at the back, and each keeps only that of its own side.
        var leftSide = left.Where((point, index) => point.AngleDeg > -180 || left[index + 1].AngleDeg > -180);
        var rightSide = right.Where((point, index) => point.AngleDeg < 180 || right[index - 1].AngleDeg < 180);
        return [.. leftSide.Concat(rightSide).Distinct()];
    }
}
