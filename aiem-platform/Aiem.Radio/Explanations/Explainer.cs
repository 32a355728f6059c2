using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Explanations;

/// <summary>Spells a receiver's worst cases out, from the very terms that the analysis adds up.</summary>
public static class Explainer
{
    private const int MinCases = 3;
    private const int MaxCases = 20;

    /// <summary>Its harmful cases and its culprits, or else its few worst.</summary>
    public static Explanation Explain(Network network, Terminal victim, bool allCases)
    {
        var verdict = new ScalarEvaluator(network, allCases: true).Judge(victim);
        var culprits = verdict.Receiver?.Culprits ?? [];
        return new Explanation
        {
            Victim = victim.Name,
            Receiver = verdict.Receiver,
            CaseCount = verdict.CaseCount,
            Cases =
            [
                .. verdict
                    .Cases.OrderBy(found => found.MarginDb)
                    .Where((found, rank) => allCases || rank < MinCases || culprits.Contains(found.Interferer))
                    .Take(allCases ? int.MaxValue : MaxCases)
                    .Select(found => Explain(network, victim, found)),
            ],
            Aggregates = [.. verdict.Aggregates.OrderBy(sum => sum.MarginDb).Where((sum, rank) => allCases || rank == 0 || sum.Harmful)],
            NotEvaluated = NotEvaluatedFor(network, victim, verdict),
        };
    }

    /// <summary>The links whose gaps leave one of a receiver's cases unknown.</summary>
    internal static List<NotEvaluated> NotEvaluatedFor(Network network, Terminal victim, Verdict verdict) =>
        PathGaps.Merge(
            network
                .IncompleteHops.Where(hop => hop == victim.Hop || hop.Transmitters.Any(other => network.Method.IsUnknown(victim, other)))
                .Select(hop => Analyzer.NotEvaluated(network, hop))
                .OfType<NotEvaluated>(),
            PathGaps.Of([(victim, verdict)]).Links
        );

    private static ExplainedCase Explain(Network network, Terminal victim, CaseResult result)
    {
        var found = network.Method.Judge(victim, network.FindEnd(result.Interferer)!)!.Value;
        found = result.Model is PathModel.P452 ? network.Method.ComputeExactly(found) : found;
        return new()
        {
            Case = result,
            Level = [.. LevelTerms(found, network.Method).Select(Rounded)],
            Limit = [.. network.Method.LimitTerms(found).Select(Rounded)],
        };

        static Term Rounded(Term term) => term with { ValueDb = Reported(term.ValueDb) };
    }

    private static IEnumerable<Term> LevelTerms(Case found, InterferenceMethod method)
    {
        var victim = found.Victim;
        var interferer = found.Interferer;
        var budget = found.WorseTest.Budget;
        var hasAntennas = found.Kind is not CaseKind.SameTower || method is ClassicMethod;
        yield return Terms.Of(
            "Transmit power",
            budget.TxPowerDbm,
            $"{interferer} on {interferer.TxFrequencyMHz} MHz, {interferer.Polarization}"
        );
        yield return Terms.Of("Transmit line loss", -budget.TxLineLossDb);
        if (hasAntennas)
        {
            yield return Terms.Of("Transmit antenna gain", budget.TxGainDbi);
            yield return Terms.Of(
                "Receive antenna gain",
                budget.RxGainDbi,
                $"{victim} on {victim.RxFrequencyMHz} MHz, {victim.Polarization}"
            );
        }

        yield return Terms.Of("Receive line loss", -budget.RxLineLossDb);
        var path =
            found.Kind is not CaseKind.SameTower ? [.. AntennaTerms(found), PathTerm(found, method)]
            : hasAntennas ? BackToBackTerms(found)
            : [Terms.Of("Isolation on one tower", -budget.PathLossDb)];
        foreach (var term in path)
        {
            yield return term;
        }

        if (method is FreeSpaceMethod freeSpace)
        {
            var source = freeSpace.HasMeasuredCurve(victim, interferer)
                ? $"T/I curve of {victim.Radio} against {interferer.Radio}"
                : $"{interferer.BandwidthMHz} MHz into {victim.BandwidthMHz} MHz";
            yield return Terms.Of("Filter rejection (FDR)", -budget.RejectionDb, $"{source}, {found.OffsetMHz} MHz off tune");
        }
    }

    private static Term PathTerm(Case found, InterferenceMethod method)
    {
        var lossDb = -found.WorseTest.Budget.PathLossDb;
        var path = $"{found.DistanceKm:F4} km at {found.Interferer.TxFrequencyMHz} MHz";
        if (method is not TerrainMethod { P452: var settings } || found.Gap is not null)
        {
            return Terms.Of("Free-space loss", lossDb, path);
        }

        var time =
            $"not exceeded for {(found.IsShortTerm ? settings.ShortTermPercent : settings.LongTermPercent)} % of the year"
            + (found.Kind is CaseKind.SharedPath ? ", and at most that of free space, since the carrier shares it" : "");
        return found.Path!.LineOfSight is { } isInSight
            ? Terms.Of(
                "Loss over the terrain (P.452)",
                lossDb,
                $"{path}, {(isInSight ? "in line of sight" : "beyond the horizon")}, {time}"
            )
            : Terms.Of("Least loss over any ground", lossDb, $"{path}, {time}");
    }

    private static IEnumerable<Term> AntennaTerms(Case found)
    {
        if (found.Path is { Model: PathModel.Bound })
        {
            yield return Terms.Of("Both patterns, at their highest", found.Budget.CouplingDb, "at any elevation");
            yield break;
        }

        var facing = found.Path?.Facing ?? new Facing(found.Victim, found.Interferer);
        var gains = facing.Gains();
        var txCoDb = gains.InterfererCoDb!.Value;
        var rxCoDb = gains.VictimCoDb!.Value;
        yield return Terms.Of("Transmit pattern, co-polar", txCoDb, Direction(found.Interferer, facing.InterfererOffAxisDeg));
        yield return Terms.Of("Receive pattern, co-polar", rxCoDb, Direction(found.Victim, facing.VictimOffAxisDeg));
        if (!gains.SamePolarization)
        {
            var ways = $"({gains.InterfererCrossDb:F3} + {rxCoDb:F3}) ⊕ ({txCoDb:F3} + {gains.VictimCrossDb:F3})";
            var capped = found.Budget.CouplingDb < gains.CrossPolarCouplingDb ? ", but never a gain" : "";
            yield return Terms.Of(
                "Opposite polarizations",
                found.Budget.CouplingDb - txCoDb - rxCoDb,
                $"{ways} = {gains.CrossPolarCouplingDb:F3} in place of the two above{capped}"
            );
        }

        string Direction(Terminal end, double offAxisDeg) =>
            $"{offAxisDeg:F3}° off an azimuth of {end.AzimuthDeg:F3}°{(found.Path?.Facing is null ? "" : $" and a tilt of {end.Mounting!.TiltDeg:F3}°")}, {end.ResolvedPattern.Name}";
    }

    private static IEnumerable<Term> BackToBackTerms(Case found)
    {
        var sending = found.Interferer.Station.Antenna;
        var receiving = found.Victim.Station.Antenna;
        var txDb = -sending.FrontToBackDb!.Value;
        var rxDb = -receiving.FrontToBackDb!.Value;
        yield return Terms.Of("Transmit front-to-back ratio", txDb);
        yield return Terms.Of("Receive front-to-back ratio", rxDb);
        if (found.Victim.Polarization != found.Interferer.Polarization)
        {
            yield return Terms.Of(
                "Opposite polarizations",
                found.Budget.CouplingDb - txDb - rxDb,
                $"{-sending.CrossPolarDb} ⊕ {-receiving.CrossPolarDb}"
            );
        }
    }
}
