using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Spectrum;

namespace Aiem.Radio.Methods;

/// <summary>For registers that have no limit tables: limits follow from each receiver's noise, and rejection from spectrum masks.</summary>
public class FreeSpaceMethod(FreeSpaceSettings settings) : InterferenceMethod
{
    private const double OneHertzInMHz = 1e-6;

    private readonly SpectrumMasks masks = new(settings.TransmitMask, settings.ReceiveFilter);
    private readonly RadioCurves radioCurves = new(settings.ThresholdToInterferenceCurves);

    public FreeSpaceSettings Settings => settings;

    public override double SameTowerKm { get; } = settings.SameTowerDistanceM / 1000;

    public override IEnumerable<string> Assumptions => ["Propagation is free space, with no horizon, so terrain may clear a distant case."];

    public override AntennaCurves Complete(AntennaCurves curves, Antenna antenna) =>
        curves is { Co: { } co, Cross: null } && new AssumedCrossCurve(co, antenna.CrossPolarDb ?? settings.CrossPolarDb) is var assumed
            ? new(co, curves.MinCross is { } known ? new HigherCurve(assumed, known) : assumed)
            : curves;

    public override Reach InterferersOf(Terminal victim)
    {
        var (anyDirectionKm, mainBeamKm) = CoordinationDistances(victim);
        return ReachOf(victim, Math.Max(anyDirectionKm, mainBeamKm));
    }

    public override Reach VictimsOf(Terminal interferer) =>
        ReachOf(
            interferer,
            Math.Max(
                Math.Max(settings.DistanceKm, settings.MainBeamDistanceKm),
                Math.Max(settings.HighBandDistanceKm, settings.HighBandMainBeamDistanceKm)
            )
        );

    public override bool IsCase(Terminal victim, Terminal interferer) =>
        IsInWindow(victim, Emission.Of(interferer))
        && IsWithinCoordination(victim, interferer, victim.DistanceKmTo(interferer), new(victim, interferer));

    public override Case? Judge(Terminal victim, Terminal interferer) =>
        PairGeometry(victim, interferer) is var (kind, distanceKm, facing) ? CaseOf(victim, interferer, kind, distanceKm, facing) : null;

    public override CaseKind KindOf(Terminal victim, Terminal interferer, double distanceKm)
    {
        if (distanceKm < SameTowerKm)
        {
            return CaseKind.SameTower;
        }

        if (settings.SharedPath && ShareTower(interferer.Place.Up, victim.FarUp))
        {
            return CaseKind.SharedPath;
        }

        return CaseKind.FarField;
    }

    public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing) =>
        IsWithinCoordination(victim, interferer, distanceKm, facing)
            ? BudgetOf(victim, interferer, kind, distanceKm, facing, frequencyMHz: 1)?.LevelDbm ?? double.NaN
            : double.NegativeInfinity;

    public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind) =>
        Emission.Of(interferer) is var emission && IsInWindow(victim, emission)
            ? new(
                (kind is CaseKind.SameTower ? 0 : FreeSpacePath.FrequencyShareDb(emission.FrequencyMHz))
                    + RejectionDb(victim, emission, kind),
                LimitDbm(victim, kind)
            )
            : null;

    public override int RegimeOf(Terminal end) => end.RxFrequencyMHz < settings.HighBandFromMHz ? 1 : 0;

    /// <summary>Crossing polarizations is never taken to make a case worse.</summary>
    public override double? CouplingDb(in PatternGains gains) =>
        gains.CoPolarCouplingDb is { } coPolarDb ? Math.Min(coPolarDb, base.CouplingDb(gains) ?? coPolarDb) : null;

    public override IEnumerable<Term> LimitTerms(Case found) =>
        found.Kind is CaseKind.SharedPath ? CarrierTerms(found.Victim, "both fade together") : SingleEntryTerms(found.Victim);

    public override AggregateGroup GroupOf(Terminal interferer) => default;

    public override double AggregateLimitDbm(Terminal victim, AggregateGroup group) =>
        NoiseFloorDbm(victim) + Decibels.FromPower(Decibels.ToPower(settings.AggregateDegradationDb) - 1);

    public override ReceiverLevels? LevelsOf(Terminal victim) => new(CarrierDbm(victim), NoiseFloorDbm(victim));

    public override bool MayLack(Terminal end) => end.Curves.Co is null;

    public override IEnumerable<string> WhatIsMissing(Terminal end, Network network) =>
        end.Curves.Co is null ? [WhyNoCoPolarCurve(end, network)] : [];

    /// <summary>Whether the emission is close enough in frequency to make a case.</summary>
    public bool IsInWindow(Terminal victim, in Emission emission)
    {
        var windowMHz = settings.OffsetBandwidths * (emission.BandwidthMHz + victim.BandwidthMHz);
        var measuredMHz = radioCurves.Find(victim.Radio, emission.Radio)?.Xs[^1] ?? 0;
        return Frequencies.OffsetMHz(victim.RxFrequencyMHz, emission.FrequencyMHz) <= Math.Max(windowMHz, measuredMHz) + OneHertzInMHz;
    }

    public (double AnyDirectionKm, double MainBeamKm) CoordinationDistances(Terminal victim) =>
        victim.RxFrequencyMHz < settings.HighBandFromMHz
            ? (settings.DistanceKm, settings.MainBeamDistanceKm)
            : (settings.HighBandDistanceKm, settings.HighBandMainBeamDistanceKm);

    /// <summary>
    /// From the masks, or from a T/I curve. A curve allows a level of T − T/I(Δf). That is stated as the rejection which gives
    /// the same margin against the receiver's usual limit, so that cases of both sorts can be summed.
    /// </summary>
    public double RejectionDb(Terminal victim, in Emission emission, CaseKind kind)
    {
        var offsetMHz = Frequencies.OffsetMHz(victim.RxFrequencyMHz, emission.FrequencyMHz);
        if (radioCurves.Find(victim.Radio, emission.Radio) is not { } curve)
        {
            return masks.RejectionDb(emission.BandwidthMHz, victim.BandwidthMHz, offsetMHz);
        }

        var usualRatioDb =
            kind is CaseKind.SharedPath
                ? SharedPathRatioDb(victim)
                : victim.Receiver?.ThresholdDbm - SingleEntryLimitDbm(victim) ?? curve.At(0);
        return usualRatioDb - curve.At(offsetMHz);
    }

    public bool HasMeasuredCurves(Terminal victim) => radioCurves.HasAnyFor(victim.Radio);

    public bool HasMeasuredCurve(Terminal victim, Terminal interferer) => radioCurves.Find(victim.Radio, interferer.Radio) is not null;

    /// <summary>The level at which one interferer costs the receiver 1 dB of threshold.</summary>
    public double SingleEntryLimitDbm(Terminal victim)
    {
        var receiver = victim.Receiver;
        return receiver?.ThresholdDbm - receiver?.ThresholdToInterferenceDb
            ?? settings.NoiseDensityDbmPerHz
                + Decibels.FromPower(victim.BandwidthMHz * 1e6)
                + (receiver?.NoiseFigureDb ?? settings.NoiseFigureDb)
                + settings.InterferenceToNoiseDb;
    }

    /// <summary>After its own filter, as the interfering levels are.</summary>
    public override double CarrierDbm(Terminal victim) =>
        base.CarrierDbm(victim) - masks.RejectionDb(victim.BandwidthMHz, victim.BandwidthMHz, 0);

    /// <summary>How a pair stands, or null if it makes no case.</summary>
    protected (CaseKind Kind, double DistanceKm, Facing Facing)? PairGeometry(Terminal victim, Terminal interferer)
    {
        if (!IsInWindow(victim, Emission.Of(interferer)))
        {
            return null;
        }

        var distanceKm = victim.DistanceKmTo(interferer);
        var facing = new Facing(victim, interferer);
        return IsWithinCoordination(victim, interferer, distanceKm, facing)
            ? (KindOf(victim, interferer, distanceKm), distanceKm, facing)
            : null;
    }

    /// <summary>In free space. Null if a curve is missing.</summary>
    protected Case? CaseOf(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing) =>
        BudgetOf(victim, interferer, kind, distanceKm, facing, interferer.TxFrequencyMHz) is { } budget
            ? new Case(
                victim,
                interferer,
                kind,
                distanceKm,
                budget with
                {
                    RejectionDb = RejectionDb(victim, Emission.Of(interferer), kind),
                },
                LimitDbm(victim, kind)
            )
            : null;

    protected double LimitDbm(Terminal victim, CaseKind kind) =>
        kind is CaseKind.SharedPath ? CarrierDbm(victim) - SharedPathRatioDb(victim) : SingleEntryLimitDbm(victim);

    protected Term[] CarrierTerms(Terminal victim, string why)
    {
        var sender = victim.FarEnd;
        var carrier =
            $"{sender.TxPowerDbm} dBm − {sender.LineLossDb} + {sender.GainDbi} + {victim.GainDbi} − {victim.LineLossDb}"
            + $" − {FreeSpacePath.LossDb(victim.Hop.LengthKm, victim.RxFrequencyMHz):F3} over {victim.Hop.LengthKm:F4} km"
            + $" − {base.CarrierDbm(victim) - CarrierDbm(victim):F3} in the filter";
        return [Terms.Of("Wanted carrier", CarrierDbm(victim), carrier), Terms.Of("T/I", -SharedPathRatioDb(victim), why)];
    }

    private Budget? BudgetOf(
        Terminal victim,
        Terminal interferer,
        CaseKind kind,
        double distanceKm,
        in Facing facing,
        double frequencyMHz
    ) =>
        kind is CaseKind.SameTower
            ? Budget.Boresight(victim, interferer) with
            {
                TxGainDbi = 0,
                RxGainDbi = 0,
                PathLossDb = settings.SameTowerIsolationDb,
            }
            : PathBudget(victim, interferer, distanceKm, facing, frequencyMHz);

    private double SharedPathRatioDb(Terminal victim) =>
        victim.Receiver?.ThresholdToInterferenceDb ?? settings.SharedPathThresholdToInterferenceDb;

    private Term[] SingleEntryTerms(Terminal victim) =>
        victim.Receiver is { ThresholdDbm: { } thresholdDbm, ThresholdToInterferenceDb: { } ratioDb }
            ? [Terms.Of("Receiver threshold", thresholdDbm), Terms.Of("T/I", -ratioDb)]
            :
            [
                Terms.Of("Thermal noise in 1 Hz", settings.NoiseDensityDbmPerHz),
                Terms.Of("Bandwidth", Decibels.FromPower(victim.BandwidthMHz * 1e6), $"{victim.BandwidthMHz} MHz"),
                Terms.Of("Noise figure", victim.Receiver?.NoiseFigureDb ?? settings.NoiseFigureDb),
                Terms.Of("Allowed I/N", settings.InterferenceToNoiseDb),
            ];

    private double NoiseFloorDbm(Terminal victim) => SingleEntryLimitDbm(victim) - settings.InterferenceToNoiseDb;

    /// <summary>Whether a pair within the frequency window is a case.</summary>
    private bool IsWithinCoordination(Terminal victim, Terminal interferer, double distanceKm, in Facing facing)
    {
        var (anyDirectionKm, mainBeamKm) = CoordinationDistances(victim);
        return victim.Hop != interferer.Hop
            && (distanceKm <= anyDirectionKm || (distanceKm <= mainBeamKm && facing.NearestToBoresightDeg <= settings.MainBeamDeg))
            && !(settings.ExemptOwnHop && IsOwnHop(victim, interferer));
    }

    private bool IsOwnHop(Terminal victim, Terminal interferer) =>
        (
            (ShareTower(victim, interferer) && ShareTower(victim.FarUp, interferer.FarUp))
            || (ShareTower(victim.FarUp, interferer.Place.Up) && ShareTower(victim.Place.Up, interferer.FarUp))
        )
        && victim.Link.Licensee is { } licensee
        && licensee == interferer.Link.Licensee;

    private Reach ReachOf(Terminal end, double distanceKm)
    {
        var measuredMHz = end.Radio is null ? 0 : radioCurves.WidestOffsetMHz;
        var ownOffsetMHz = Math.Max(settings.OffsetBandwidths * end.BandwidthMHz, measuredMHz) + 2 * OneHertzInMHz;
        return new(distanceKm, ownOffsetMHz, settings.OffsetBandwidths);
    }
}
