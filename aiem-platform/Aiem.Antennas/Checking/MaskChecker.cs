using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Antennas.Checking;

/// <summary>Checks a pattern against masks.</summary>
/// <param name="toleranceDb">By how much it may exceed one.</param>
public sealed class MaskChecker(Pattern pattern, double toleranceDb = 0)
{
    public const double MaxToleranceDb = 30;
    private const double MaxUnderImpliedGainDb = 15;

    private static readonly Polarization[] Ports = [Polarization.H, Polarization.V];

    /// <summary>Against the built-in masks of a name, with the result that is best for the pattern.</summary>
    public AntennaCheck Check(string maskName)
    {
        try
        {
            return WithClass(BestOf(Masks.For(maskName, pattern)));
        }
        catch (OutOfRangeException error)
        {
            var emptyMask = new Mask { Name = maskName, Curves = new() };
            return WithClass(Result(emptyMask, [], [], [$"No mask can be chosen, since {error.Message}."]));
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
    private static CutMargin WorstMargin(string cut, IReadOnlyList<CurvePoint> folded, IReadOnlyList<CurvePoint> limit, double offsetDb)
    {
        var fromDeg = limit[0].AngleDeg;
        var toDeg = Math.Min(limit[^1].AngleDeg, folded[^1].AngleDeg);

        // Adding zero turns a margin of −0 into 0.
        return folded
            .Concat(limit)
            .Select(point => Math.Clamp(point.AngleDeg, Math.Min(fromDeg, toDeg), toDeg))
            .Order()
            .Select(angleDeg => new CutMargin(cut, Math.Round(MarginDb(angleDeg) - offsetDb, 3) + 0.0, Math.Round(angleDeg, 3)))
            .MinBy(margin => margin.MarginDb)!;

        double MarginDb(double angleDeg)
        {
            var atDb = limit.At(angleDeg) - folded.At(angleDeg);
            var justBeforeDb = angleDeg > fromDeg ? limit.JustBefore(angleDeg) - folded.JustBefore(angleDeg) : double.PositiveInfinity;
            return Math.Min(atDb, justBeforeDb);
        }
    }

    private static CheckOutcome OutcomeOf(string[] failures, List<string> notEvaluated)
    {
        if (failures.Length > 0)
        {
            return CheckOutcome.Fails;
        }

        return notEvaluated.Count > 0 ? CheckOutcome.NotEvaluated : CheckOutcome.Passes;
    }

    private Mask[] EtsiClassesOfItsBand() => pattern.CentreMHz() is { } centreMHz ? EtsiClasses.At(centreMHz) : [];

    private AntennaCheck WithClass(AntennaCheck check)
    {
        AntennaCheck[] tightestFirst = [.. EtsiClassesOfItsBand().Where(LimitsAllItsPorts).Reverse().Select(Against)];
        var reached = Array.Find(tightestFirst, result => result.Outcome is CheckOutcome.Passes);
        var inPart = Array.Find(tightestFirst, PassesInPart);
        return check with
        {
            ClassReached = ClassOf(reached),
            ClassReachedInPart = ReferenceEquals(inPart, reached) ? null : ClassOf(inPart),
        };

        bool PassesInPart(AntennaCheck result) =>
            result.Outcome is not CheckOutcome.Fails && result.Cuts.Count > 0 && !Implausibilities().Any();

        static string? ClassOf(AntennaCheck? result) => result?.Mask.Name[EtsiClasses.Prefix.Length..];
    }

    /// <summary>The tightest that it meets or, if it meets none, the one that it misses by least.</summary>
    private AntennaCheck BestOf(Mask[] loosestFirst)
    {
        var candidates = loosestFirst.Any(LimitsAllItsPorts) ? loosestFirst.Where(LimitsAllItsPorts) : loosestFirst;
        var tightestFirst = candidates.Reverse().Select(Against);
        return tightestFirst.MinBy(check => (check.Outcome, check.Outcome is CheckOutcome.Fails ? -check.WorstMarginDb : 0))!;
    }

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
        List<string> notEvaluated = [.. Implausibilities()];
        foreach (var port in Ports)
        {
            var (co, cross) = pattern.Curves.For(port);
            if (co is null)
            {
                continue;
            }

            var limits = mask.Curves.For(port);
            CheckCut(NameOf(co), co.Folded(), limits.Co, ifTooShort: null);
            CheckCut(NameOf(cross), cross?.Folded(), limits.Cross, "It has no cross-polar curve, which the mask limits.");
            if (limits.Co is null)
            {
                notEvaluated.Add($"The mask has no co-polar curve for {port}.");
            }

            if (BeamFailure(mask, port, co) is { } failure)
            {
                failures.Add(failure);
            }
        }

        CheckCut("elevation", FoldedElevation(), mask.Elevation, "It has no vertical cut that reaches as far as the mask.");
        if (pattern.GainDbi < mask.LeastGainDbi - toleranceDb)
        {
            failures.Add($"Its gain is {pattern.GainDbi} dBi, and must be {mask.LeastGainDbi} dBi.");
        }

        var worstOfEachCut = margins.GroupBy(margin => margin.Cut).Select(ofCut => ofCut.MinBy(margin => margin.MarginDb)!);
        return Result(mask, [.. worstOfEachCut], failures, notEvaluated);

        void CheckCut(string cut, IReadOnlyList<CurvePoint>? folded, IReadOnlyList<CurvePoint>? limit, string? ifTooShort)
        {
            if (limit is null)
            {
                return;
            }

            if (folded is not null && folded[^1].AngleDeg >= limit[0].AngleDeg)
            {
                margins.Add(WorstMargin(cut, folded, limit, offsetDb));
            }

            if (folded is null || folded[^1].AngleDeg < limit[^1].AngleDeg)
            {
                notEvaluated.Add(ifTooShort!);
            }
        }
    }

    /// <summary>Null unless a port's beam is wider than the mask allows.</summary>
    private string? BeamFailure(Mask mask, Polarization port, IReadOnlyList<CurvePoint> coPolar)
    {
        var cut = port is Polarization.H ? "hh" : "vv";
        var maxBeamDeg = mask.WidestBeamsDeg?.Where(beam => beam.Key is "co" || beam.Key == cut).Min(double? (beam) => beam.Value);
        if (maxBeamDeg is null)
        {
            return null;
        }

        var beamDeg = Math.Round(Lobes.BeamwidthDeg(coPolar) ?? 360, 3);
        return beamDeg > maxBeamDeg ? $"Its {NameOf(coPolar)} beam is {beamDeg}° wide, and may be {maxBeamDeg}°." : null;
    }

    /// <summary>Faults of the pattern that would lower all of its curves, and so let it pass any mask.</summary>
    private IEnumerable<string> Implausibilities()
    {
        if (new RadiationPattern(pattern).IsOffBoresight)
        {
            yield return "Its main beam is not at 0°, or does not reach its gain.";
        }

        // By ITU-R F.699. Only a fan beam has much less gain than its width implies.
        var beamDeg = Lobes.BeamwidthDeg(pattern.Curves.For(Polarization.H).Co ?? pattern.Curves.Vv!);
        if (beamDeg is not > 0)
        {
            yield break;
        }

        var impliedDbi = 44.5 - 20 * Math.Log10(beamDeg.Value);
        if (pattern.GainDbi < impliedDbi - MaxUnderImpliedGainDb)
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

    private AntennaCheck Result(Mask mask, CutMargin[] margins, List<string> otherFailures, List<string> notEvaluated)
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
            Outcome = OutcomeOf(failures, notEvaluated),
            WorstMarginDb = worst?.MarginDb,
            WorstAngleDeg = worst?.AngleDeg,
            Cuts = margins,
            ToleranceDb = toleranceDb,
            Failures = failures,
            NotEvaluated = [.. notEvaluated.Distinct()],
            Mask = mask,
        };
    }
}
