using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Spectrum;

namespace Aiem.Radio.Methods;

/// <summary>
/// The method of Almeyda, Lucerna and Zanetti (Universidad de la República, 2005). Every pair is a case, and the
/// regulator's tables give its limit by frequency offset.
/// </summary>
public sealed class ClassicMethod(IReadOnlyList<FarFieldLimit> farField, IReadOnlyList<SameTowerLimit> sameTower) : InterferenceMethod
{
    private readonly Polyline samePolarizationLimit = new(farField.Select(row => (row.OffsetMHz, row.SamePolarizationDbm)));
    private readonly Polyline oppositePolarizationLimit = new(farField.Select(row => (row.OffsetMHz, row.OppositePolarizationDbm)));
    private readonly Polyline sameTowerLimit = new(sameTower.Select(row => (row.OffsetMHz, row.LimitDbm)));

    public override double SameTowerKm => 0.030;

    public override FallbackPattern DefaultFallback => FallbackPattern.None;

    public override Reach InterferersOf(Terminal victim) => Reach.Everywhere;

    public override Reach VictimsOf(Terminal interferer) => Reach.Everywhere;

    public override bool IsCase(Terminal victim, Terminal interferer) => victim.Hop != interferer.Hop;

    public override Case? Judge(Terminal victim, Terminal interferer)
    {
        if (!IsCase(victim, interferer))
        {
            return null;
        }

        var distanceKm = victim.DistanceKmTo(interferer);
        var kind = KindOf(victim, interferer, distanceKm);
        if (BudgetOf(victim, interferer, kind, distanceKm, new(victim, interferer), interferer.TxFrequencyMHz) is not { } budget)
        {
            return null;
        }

        return new(victim, interferer, kind, distanceKm, budget, LimitDbm(victim, interferer, kind));
    }

    public override CaseKind KindOf(Terminal victim, Terminal interferer, double distanceKm) =>
        distanceKm < SameTowerKm ? CaseKind.SameTower : CaseKind.FarField;

    public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing) =>
        IsCase(victim, interferer)
            ? BudgetOf(victim, interferer, kind, distanceKm, facing, frequencyMHz: 1)?.LevelDbm ?? double.NaN
            : double.NegativeInfinity;

    public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind) =>
        new(kind is CaseKind.SameTower ? 0 : FreeSpacePath.FrequencyShareDb(interferer.TxFrequencyMHz), LimitDbm(victim, interferer, kind));

    public override AggregateGroup GroupOf(Terminal interferer) => new(Math.Round(interferer.TxFrequencyMHz, 3), interferer.Polarization);

    public override double AggregateLimitDbm(Terminal victim, AggregateGroup group) =>
        FarFieldLimitDbm(group.Polarization == victim.Polarization, OffsetMHz(victim, group.FrequencyMHz!.Value));

    public override ReceiverLevels? LevelsOf(Terminal victim) => null;

    public override IEnumerable<Term> LevelTerms(Case found)
    {
        if (found.Kind is CaseKind.SameTower)
        {
            return [.. BudgetTerms.PowerLinesAndGains(found), .. BackToBackTerms(found)];
        }

        return [.. BudgetTerms.PowerLinesAndGains(found), .. BudgetTerms.Patterns(found), BudgetTerms.FreeSpaceLoss(found)];
    }

    public override IEnumerable<Term> LimitTerms(Case found)
    {
        var column = found.Victim.Polarization == found.Interferer.Polarization ? "same polarization" : "opposite polarizations";
        var table = found.Kind is CaseKind.SameTower ? "same-tower table" : $"far-field table, {column}";
        return [Terms.Of("The regulator's limit", found.LimitDbm, $"{table}, {found.OffsetMHz} MHz off tune")];
    }

    public override bool MayLack(Terminal end) =>
        end is not { Curves: { Co: not null, Cross: not null }, Station.Antenna: { FrontToBackDb: not null, CrossPolarDb: not null } };

    public override IEnumerable<string> WhatIsMissing(Terminal end, NetworkFacts network)
    {
        if (end.Curves.Co is null)
        {
            yield return WhyNoCoPolarCurve(end, network);
        }
        else if (end.Curves.Cross is null && CounterpartsElsewhere(end, network).FirstOrDefault(IsCrossPolar) is { } distant)
        {
            yield return $"{end} needs a cross-polar curve for its case with {distant}, which the pattern {end.ResolvedPattern.Name} lacks";
        }

        if (end.Station.Antenna.FrontToBackDb is null && CounterpartsOnTower(end, network).FirstOrDefault() is { } neighbour)
        {
            yield return $"{end} has no front-to-back ratio, which its same-tower case with {neighbour} needs";
        }

        if (end.Station.Antenna.CrossPolarDb is null && CounterpartsOnTower(end, network).FirstOrDefault(IsCrossPolar) is { } crossed)
        {
            yield return $"{end} has no cross-polar discrimination, which its same-tower case with {crossed} needs";
        }

        bool IsCrossPolar(Terminal other) => other.Polarization != end.Polarization;
    }

    private IEnumerable<Terminal> CounterpartsOnTower(Terminal end, NetworkFacts network) =>
        network
            .Towers.Around(end)
            .Where(other => MakeACase(end, other) && ShareTower(end, other))
            .OrderBy(other => other.Name, StringComparer.Ordinal);

    private IEnumerable<Terminal> CounterpartsElsewhere(Terminal end, NetworkFacts network) =>
        network.Hops.SelectMany(hop => hop.Ends).Where(other => MakeACase(end, other) && !ShareTower(end, other));

    private static bool MakeACase(Terminal first, Terminal second) =>
        first.Hop != second.Hop && ((first.Receives && second.Transmits) || (first.Transmits && second.Receives));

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

    /// <summary>The level is an index for the same-tower table, and no received power.</summary>
    private static Budget? SameTowerBudget(Terminal victim, Terminal interferer)
    {
        var own = victim.Station.Antenna;
        var other = interferer.Station.Antenna;
        if (own.FrontToBackDb is not { } ownFrontToBackDb || other.FrontToBackDb is not { } otherFrontToBackDb)
        {
            return null;
        }

        var polarizationDb = 0.0;
        if (victim.Polarization != interferer.Polarization)
        {
            if (own.CrossPolarDb is not { } ownXpdDb || other.CrossPolarDb is not { } otherXpdDb)
            {
                return null;
            }

            polarizationDb = Decibels.PowerSum(-ownXpdDb, -otherXpdDb);
        }

        return Budget.Boresight(victim, interferer) with
        {
            CouplingDb = polarizationDb - ownFrontToBackDb - otherFrontToBackDb,
        };
    }

    private Budget? BudgetOf(
        Terminal victim,
        Terminal interferer,
        CaseKind kind,
        double distanceKm,
        in Facing facing,
        double frequencyMHz
    ) =>
        kind is CaseKind.SameTower ? SameTowerBudget(victim, interferer) : PathBudget(victim, interferer, distanceKm, facing, frequencyMHz);

    private double LimitDbm(Terminal victim, Terminal interferer, CaseKind kind) =>
        kind is CaseKind.SameTower
            ? sameTowerLimit.At(OffsetMHz(victim, interferer.TxFrequencyMHz))
            : FarFieldLimitDbm(victim.Polarization == interferer.Polarization, OffsetMHz(victim, interferer.TxFrequencyMHz));

    private double FarFieldLimitDbm(bool samePolarization, double offsetMHz) =>
        (samePolarization ? samePolarizationLimit : oppositePolarizationLimit).At(offsetMHz);

    private static double OffsetMHz(Terminal victim, double frequencyMHz) => Frequencies.OffsetMHz(victim.RxFrequencyMHz, frequencyMHz);
}
