using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Antennas.Checking;

/// <summary>Holds a pattern against masks.</summary>
/// <param name="toleranceDb">By how much it may exceed one.</param>
public sealed class Inspector(Pattern pattern, double toleranceDb = 0)
{
    public const double MaxToleranceDb = 30;
    private const double MaxUnderImpliedGainDb = 15;

    private static readonly Polarization[] Ports = [Polarization.H, Polarization.V];

    /// <summary>Against the built-in masks of a name, with the result that serves it best.</summary>
    public AntennaCheck Check(string maskName)
    {
        try
        {
            return WithClass(BestOf(Masks.For(maskName, pattern)));
        }
        catch (OutOfRangeException beyond)
        {
            return WithClass(
                Result(new() { Name = maskName, Curves = new() }, [], [], [$"No mask can be chosen, since {beyond.Message}."])
            );
        }
    }

    public AntennaCheck Check(Mask mask) => WithClass(Against(mask));

    /// <summary>Against each built-in mask that there is for it.</summary>
    public IEnumerable<AntennaCheck> CheckAll() =>
        EtsiClassesOfItsBand()
            .Select(mask => mask.Name)
            .Concat(["f699", "f1245", .. DishTypes.ByLetter.Values.Select(family => family.Name)])
            .Select(Check)
            .Where(check => check.Mask.Curves.Named().Any());

    /// <summary>Both are straight between their points, so the worst lies on one of those, or just beside it at a step.</summary>
    private static CutMargin WorstOf(string cut, IReadOnlyList<CurvePoint> folded, IReadOnlyList<CurvePoint> limit, double offsetDb)
    {
        var fromDeg = limit[0].AngleDeg;
        var toDeg = Math.Min(limit[^1].AngleDeg, folded[^1].AngleDeg);
        return folded
            .Concat(limit)
            .Select(point => Math.Clamp(point.AngleDeg, Math.Min(fromDeg, toDeg), toDeg))
            .Order()
            .Select(angleDeg => new CutMargin(cut, Math.Round(MarginDb(angleDeg) - offsetDb, 3) + 0.0, Math.Round(angleDeg, 3)))
            .MinBy(margin => margin.MarginDb)!;

        double MarginDb(double angleDeg) =>
            Math.Min(
                limit.At(angleDeg) - folded.At(angleDeg),
                angleDeg > fromDeg ? limit.JustBefore(angleDeg) - folded.JustBefore(angleDeg) : double.PositiveInfinity
            );
    }

    private Mask[] EtsiClassesOfItsBand() => pattern.CentreMHz() is { } centreMHz ? EtsiClasses.At(centreMHz) : [];

    private AntennaCheck WithClass(AntennaCheck check)
    {
        AntennaCheck[] tightestFirst = [.. EtsiClassesOfItsBand().Where(LimitsAllItsPorts).Reverse().Select(Against)];
        var reached = Array.Find(tightestFirst, held => held.Outcome is CheckOutcome.Passes);
        var inPart = Array.Find(tightestFirst, held => held is { Outcome: not CheckOutcome.Fails, Cuts: not [] } && !Doubts().Any());
        return check with
        {
            ClassReached = reached?.Mask.Name[EtsiClasses.Prefix.Length..],
            ClassReachedInPart = ReferenceEquals(inPart, reached) ? null : inPart?.Mask.Name[EtsiClasses.Prefix.Length..],
        };
    }

    /// <summary>The tightest that it meets or, if it meets none, the one that it misses by least.</summary>
    private AntennaCheck BestOf(Mask[] loosestFirst) =>
        (loosestFirst.Any(LimitsAllItsPorts) ? loosestFirst.Where(LimitsAllItsPorts) : loosestFirst)
            .Reverse()
            .Select(Against)
            .MinBy(check => (check.Outcome, check.Outcome is CheckOutcome.Fails ? -check.WorstMarginDb : 0))!;

    private bool LimitsAllItsPorts(Mask mask) =>
        Ports.All(port => pattern.Curves.For(port).Co is null || mask.Curves.For(port).Co is not null);

    private AntennaCheck Against(Mask mask)
    {
        if (pattern.GainDbi is null && (mask.IsRelative is not true || mask.LeastGainDbi is not null))
        {
            return Result(mask, [], [], ["It states no gain, and the mask is in dBi."]);
        }

        var offsetDb = mask.IsRelative is true ? 0 : pattern.GainDbi!.Value;
        List<CutMargin> margins = [];
        List<string> failures = [];
        List<string> unknown = [.. Doubts()];
        foreach (var port in Ports.Where(port => pattern.Curves.For(port).Co is not null))
        {
            var (co, cross) = pattern.Curves.For(port);
            var limits = mask.Curves.For(port);
            Hold(NameOf(co), co!.Folded(), limits.Co, lack: null);
            Hold(NameOf(cross), cross?.Folded(), limits.Cross, "It has no cross-polar curve, which the mask limits.");
            unknown.AddRange(limits.Co is null ? [$"The mask has no co-polar curve for {port}."] : []);
            var widestDeg = mask
                .WidestBeamsDeg?.Where(beam => beam.Key is "co" || beam.Key == (port is Polarization.H ? "hh" : "vv"))
                .Min(double? (beam) => beam.Value);
            if (widestDeg is not null && Math.Round(Lobes.BeamwidthDeg(co!) ?? 360, 3) is var beamDeg && beamDeg > widestDeg)
            {
                failures.Add($"Its {NameOf(co)} beam is {beamDeg}° wide, and may be {widestDeg}°.");
            }
        }

        Hold("elevation", FoldedElevation(), mask.Elevation, "It has no vertical cut that reaches as far as the mask.");
        failures.AddRange(
            pattern.GainDbi < mask.LeastGainDbi - toleranceDb
                ? [$"Its gain is {pattern.GainDbi} dBi, and must be {mask.LeastGainDbi} dBi."]
                : []
        );
        return Result(
            mask,
            [.. margins.GroupBy(margin => margin.Cut, (_, ofCut) => ofCut.MinBy(margin => margin.MarginDb)!)],
            failures,
            unknown
        );

        void Hold(string cut, IReadOnlyList<CurvePoint>? folded, IReadOnlyList<CurvePoint>? limit, string? lack)
        {
            margins.AddRange(limit is not null && folded?[^1].AngleDeg >= limit[0].AngleDeg ? [WorstOf(cut, folded, limit, offsetDb)] : []);
            unknown.AddRange(limit is not null && !(folded?[^1].AngleDeg >= limit[^1].AngleDeg) ? [lack!] : []);
        }
    }

    /// <summary>Either of these would lower all of its curves, and let it pass anything.</summary>
    private IEnumerable<string> Doubts()
    {
        if (new RadiationPattern(pattern).IsOffBoresight)
        {
            yield return "Its main beam is not at 0°, or does not reach its gain.";
        }

        // By ITU-R F.699. Only a fan beam has much less gain than its width implies.
        var beamDeg = Lobes.BeamwidthDeg(pattern.Curves.For(Polarization.H).Co ?? pattern.Curves.Vv!);
        if (beamDeg > 0 && 44.5 - 20 * Math.Log10(beamDeg.Value) is var impliedDbi && pattern.GainDbi < impliedDbi - MaxUnderImpliedGainDb)
        {
            yield return $"It states {pattern.GainDbi} dBi, where a beam of {beamDeg:0.##}° implies about {impliedDbi:0} dBi.";
        }
    }

    private string NameOf(IReadOnlyList<CurvePoint>? curve) =>
        pattern.Curves.Named().FirstOrDefault(cut => ReferenceEquals(cut.Points, curve)).Name;

    /// <summary>The highest of its co-polar vertical cuts, up or down, for as far as all of them go both ways.</summary>
    private IReadOnlyList<CurvePoint>? FoldedElevation()
    {
        var cuts = pattern.Elevation?.Named().Where(cut => DishFamily.IsCoPolar(cut.Name)).Select(cut => cut.Points).ToList() ?? [];
        var reachDeg = cuts.Count == 0 ? 0 : cuts.Min(cut => Math.Min(-cut[0].AngleDeg, cut[^1].AngleDeg));
        var downwards = cuts.Select(
            IReadOnlyList<CurvePoint> (cut) => [.. cut.Reverse().Select(point => point with { AngleDeg = -point.AngleDeg })]
        );
        return reachDeg > 0 ? Cuts.Envelope([.. cuts, .. downwards]).Within(0, reachDeg) : null;
    }

    private AntennaCheck Result(Mask mask, CutMargin[] margins, List<string> otherFailures, List<string> unknown)
    {
        var worst = margins.MinBy(margin => margin.MarginDb);
        string[] failures =
        [
            .. margins
                .Where(margin => margin.MarginDb < -toleranceDb)
                .Select(margin => $"Its {margin.Cut} cut is {-margin.MarginDb} dB over the mask at {margin.AngleDeg}°."),
            .. otherFailures.Distinct(),
        ];
        return new()
        {
            Pattern = pattern.Id,
            Outcome =
                failures.Length > 0 ? CheckOutcome.Fails
                : unknown.Count > 0 ? CheckOutcome.NotEvaluated
                : CheckOutcome.Passes,
            WorstMarginDb = worst?.MarginDb,
            WorstAngleDeg = worst?.AngleDeg,
            Cuts = margins,
            ToleranceDb = toleranceDb,
            Failures = failures,
            NotEvaluated = [.. unknown.Distinct()],
            Mask = mask,
        };
    }
}
