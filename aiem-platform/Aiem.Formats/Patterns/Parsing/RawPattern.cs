using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns.Parsing;

/// <summary>What a reader has found in a file, in the file's own units. Every text format is read into this, and then converted.</summary>
internal sealed class RawPattern(PatternFile file)
{
    public PatternHeader Header { get; } = new(file);

    public List<RawCut> Cuts { get; } = [];

    public LevelUnit Unit { get; set; }

    /// <summary>Null if the file is refused.</summary>
    public Pattern? ToPattern()
    {
        var stated = Header.ToPattern();
        if (!file.IsRefused && !Cuts.Exists(cut => cut.IsHorizontalCoPolar && cut.Samples.Count > 0))
        {
            file.Refuse(0, "it has no horizontal co-polar cut");
        }

        if (file.IsRefused)
        {
            return null;
        }

        var levels = LevelConverter.Of(Cuts, Unit, stated.GainDbi, file);
        var curves = Cuts.Select(cut => (Cut: cut, Points: CutShape.Of(cut, levels, file))).ToLookup(shaped => shaped.Cut.IsElevation);
        if (file.IsRefused)
        {
            return null;
        }

        var pattern = stated with
        {
            GainDbi = levels.GainDbi,
            Curves = Gather(curves[false]),
            Elevation = curves[true].Any() ? Gather(curves[true]) : null,
        };
        StudyValidation.Check(pattern, new Validator((field, cause) => file.Refuse(Header.LineOf(field), $"{field}: {cause}")));
        WarnIfDoubtful(pattern);
        return file.IsRefused ? null : pattern;
    }

    /// <summary>Cuts of one name, from several frequencies, become their envelope. A lone polarization stands for both.</summary>
    private PatternCurves Gather(IEnumerable<(RawCut Cut, IReadOnlyList<CurvePoint> Points)> shaped)
    {
        var byName = shaped.ToLookup(cut => cut.Cut.Name, cut => cut.Points);
        if (byName.Any(same => same.Count() > 1))
        {
            file.Assume("it has a cut several times, as for several frequencies, and the highest gain at each angle was kept");
        }

        var ports = Cuts.Where(cut => cut.IsHorizontalCoPolar).Select(cut => cut.Name).Distinct().ToList();
        var curves = byName.ToDictionary(same => same.Key, same => Contracts.Cuts.Envelope([.. same]));
        if (ports.Count == 1 && ports[0] is "hh" or "vv")
        {
            var only = ports[0];
            file.Assume($"its only co-polar cut is {only.ToUpperInvariant()}, which was taken for both polarizations");
            Rename(only, "co");
            Rename(only is "hh" ? "hv" : "vh", "cross");
        }

        return PatternCurves.Of(curves.Select(curve => (curve.Key, curve.Value)));

        void Rename(string from, string to)
        {
            if (!curves.ContainsKey(to) && curves.Remove(from, out var points))
            {
                curves[to] = points;
            }
        }
    }

    private void WarnIfDoubtful(Pattern pattern)
    {
        if (pattern.GainDbi is { } gainDbi && pattern.DiameterM is { } diameterM && pattern.CentreMHz() is { } centreMHz)
        {
            // By ITU-R F.699, which real dishes meet within a few decibels.
            var expectedDbi = 20 * Math.Log10(diameterM * centreMHz / 300) + 7.7;
            if (gainDbi >= PatternHeader.DishFromDbi && Math.Abs(expectedDbi - gainDbi) > 2 * LevelConverter.NearPeakDb)
            {
                file.Warn(0, $"no dish of {diameterM} m has {gainDbi} dBi at {centreMHz} MHz; check their units");
            }
        }

        var (name, points) = pattern.Curves.Named().Where(cut => cut.Name is "co" or "hh" or "vv").MinBy(cut => cut.Points[0].GainDb);
        if (points[0].GainDb < -LevelConverter.NearPeakDb)
        {
            file.Warn(0, $"its {name} cut is {-points[0].GainDb} dB under its gain at 0°, which the analysis points at the far end");
        }
    }
}
