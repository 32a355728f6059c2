using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Spectrum;

namespace Aiem.Radio.Methods;

/// <summary>
/// What the methods for registers without limit tables share: limits follow from each receiver's noise, and rejection from spectrum masks.
/// Every member that depends on the loss of a path is abstract, so that no method gets that of free space unawares.
/// </summary>
public abstract class NoiseLimitedMethod(FreeSpaceSettings settings) : InterferenceMethod
{
    private const double OneHertzInMHz = 1e-6;

    private readonly SpectrumMasks masks = new(settings.TransmitMask, settings.ReceiveFilter);
    private readonly RadioCurves radioCurves = new(settings.ThresholdToInterferenceCurves);

    public FreeSpaceSettings Settings => settings;

    public override double SameTowerKm { get; } = settings.SameTowerDistanceM / 1000;

    public override FallbackPattern DefaultFallback => FallbackPattern.F699;

    public override FreeSpaceSettings NoiseSettings => settings;

    public override AntennaCurves Complete(AntennaCurves curves, Antenna antenna)
    {
        if (curves.Co is null || curves.Cross is not null)
        {
            return curves;
        }

        var assumed = new AssumedCrossCurve(curves.Co, antenna.CrossPolarDb ?? settings.CrossPolarDb);
        return new(curves.Co, curves.MinCross is null ? assumed : new HigherCurve(assumed, curves.MinCross));
    }

    public override Reach InterferersOf(Terminal victim)
    {
        var (anyDirectionKm, mainBeamKm) = CoordinationDistances(victim);
        return ReachOf(victim, Math.Max(anyDirectionKm, mainBeamKm));
    }

    public override Reach VictimsOf(Terminal interferer)
    {
        var lowBandKm = Math.Max(settings.DistanceKm, settings.MainBeamDistanceKm);
        var highBandKm = Math.Max(settings.HighBandDistanceKm, settings.HighBandMainBeamDistanceKm);
        return ReachOf(interferer, Math.Max(lowBandKm, highBandKm));
    }

    public override bool IsCase(Terminal victim, Terminal interferer) =>
        IsInWindow(victim, Emission.Of(interferer))
        && IsWithinCoordination(victim, interferer, victim.DistanceKmTo(interferer), new(victim, interferer));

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

    public override int RegimeOf(Terminal end) => end.RxFrequencyMHz < settings.HighBandFromMHz ? 1 : 0;

    /// <summary>Crossing polarizations is never taken to make a case worse.</summary>
    public override double? CouplingDb(in PatternGains gains) =>
        gains.CoPolarCouplingDb is { } coPolarDb ? Math.Min(coPolarDb, base.CouplingDb(gains) ?? coPolarDb) : null;

    public override IEnumerable<Term> LevelTerms(Case found)
    {
        if (found.Kind is CaseKind.SameTower)
        {
            var isolation = Terms.Of("Isolation on one tower", -found.Budget.PathLossDb);
            return [.. BudgetTerms.PowerAndLines(found), isolation, RejectionTerm(found)];
        }

        return [.. BudgetTerms.PowerLinesAndGains(found), .. BudgetTerms.Patterns(found), PathLossTerm(found), RejectionTerm(found)];
    }

    public override IEnumerable<Term> LimitTerms(Case found) =>
        found.Kind is CaseKind.SharedPath ? CarrierTerms(found.Victim, "both fade together") : SingleEntryTerms(found.Victim);

    public override AggregateGroup GroupOf(Terminal interferer) => default;

    public override double AggregateLimitDbm(Terminal victim, AggregateGroup group) =>
        NoiseFloorDbm(victim) + Decibels.FromPower(Decibels.ToPower(settings.AggregateDegradationDb) - 1);

    public override ReceiverLevels? LevelsOf(Terminal victim) => new(CarrierDbm(victim), NoiseFloorDbm(victim));

    public override bool MayLack(Terminal end) => end.Curves.Co is null;

    public override IEnumerable<string> WhatIsMissing(Terminal end, NetworkFacts network) =>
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

        if (kind is CaseKind.SharedPath)
        {
            return SharedPathRatioDb(victim) - curve.At(offsetMHz);
        }

        var limitRatioDb = victim.Receiver?.ThresholdDbm - SingleEntryLimitDbm(victim);
        return (limitRatioDb ?? curve.At(0)) - curve.At(offsetMHz);
    }

    public bool HasMeasuredCurves(Terminal victim) => radioCurves.HasAnyFor(victim.Radio);

    /// <summary>The level at which one interferer costs the receiver 1 dB of threshold.</summary>
    public double SingleEntryLimitDbm(Terminal victim)
    {
        var receiver = victim.Receiver;
        if (receiver is { ThresholdDbm: { } thresholdDbm, ThresholdToInterferenceDb: { } ratioDb })
        {
            return thresholdDbm - ratioDb;
        }

        var thermalNoiseDbm = settings.NoiseDensityDbmPerHz + Decibels.FromPower(victim.BandwidthMHz * 1e6);
        return thermalNoiseDbm + (receiver?.NoiseFigureDb ?? settings.NoiseFigureDb) + settings.InterferenceToNoiseDb;
    }

    /// <summary>After its own filter, as the interfering levels are.</summary>
    public override double CarrierDbm(Terminal victim) =>
        base.CarrierDbm(victim) - masks.RejectionDb(victim.BandwidthMHz, victim.BandwidthMHz, 0);

    /// <summary>Null if the pair makes no case.</summary>
    protected PairGeometry? GeometryOf(Terminal victim, Terminal interferer)
    {
        if (!IsInWindow(victim, Emission.Of(interferer)))
        {
            return null;
        }

        var distanceKm = victim.DistanceKmTo(interferer);
        var facing = new Facing(victim, interferer);
        if (!IsWithinCoordination(victim, interferer, distanceKm, facing))
        {
            return null;
        }

        return new(KindOf(victim, interferer, distanceKm), distanceKm, facing);
    }

    /// <summary>Null if a curve is missing.</summary>
    protected Case? CaseInFreeSpace(Terminal victim, Terminal interferer, in PairGeometry geometry)
    {
        var kind = geometry.Kind;
        if (BudgetOf(victim, interferer, kind, geometry.DistanceKm, geometry.Facing, interferer.TxFrequencyMHz) is not { } budget)
        {
            return null;
        }

        budget = budget with { RejectionDb = RejectionDb(victim, Emission.Of(interferer), kind) };
        return new(victim, interferer, kind, geometry.DistanceKm, budget, LimitDbm(victim, kind));
    }

    protected double FreeSpacePathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing)
    {
        if (!IsWithinCoordination(victim, interferer, distanceKm, facing))
        {
            return double.NegativeInfinity;
        }

        return BudgetOf(victim, interferer, kind, distanceKm, facing, frequencyMHz: 1)?.LevelDbm ?? double.NaN;
    }

    protected Tuning? FreeSpaceTuning(Terminal victim, Terminal interferer, CaseKind kind)
    {
        var emission = Emission.Of(interferer);
        if (!IsInWindow(victim, emission))
        {
            return null;
        }

        var frequencyLossDb = kind is CaseKind.SameTower ? 0 : FreeSpacePath.FrequencyShareDb(emission.FrequencyMHz);
        return new(frequencyLossDb + RejectionDb(victim, emission, kind), LimitDbm(victim, kind));
    }

    /// <summary>How an explanation shows the loss between two towers.</summary>
    protected abstract Term PathLossTerm(Case found);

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

    private Budget? BudgetOf(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing, double frequencyMHz)
    {
        if (kind is not CaseKind.SameTower)
        {
            return PathBudget(victim, interferer, distanceKm, facing, frequencyMHz);
        }

        return Budget.Boresight(victim, interferer) with
        {
            TxGainDbi = 0,
            RxGainDbi = 0,
            PathLossDb = settings.SameTowerIsolationDb,
        };
    }

    private Term RejectionTerm(Case found)
    {
        var victim = found.Victim;
        var interferer = found.Interferer;
        var source = radioCurves.Find(victim.Radio, interferer.Radio) is null
            ? $"{interferer.BandwidthMHz} MHz into {victim.BandwidthMHz} MHz"
            : $"T/I curve of {victim.Radio} against {interferer.Radio}";
        return Terms.Of("Filter rejection (FDR)", -found.WorseTest.Budget.RejectionDb, $"{source}, {found.OffsetMHz} MHz off tune");
    }

    private double SharedPathRatioDb(Terminal victim) =>
        victim.Receiver?.ThresholdToInterferenceDb ?? settings.SharedPathThresholdToInterferenceDb;

    private Term[] SingleEntryTerms(Terminal victim)
    {
        if (victim.Receiver is { ThresholdDbm: { } thresholdDbm, ThresholdToInterferenceDb: { } ratioDb })
        {
            return [Terms.Of("Receiver threshold", thresholdDbm), Terms.Of("T/I", -ratioDb)];
        }

        return
        [
            Terms.Of("Thermal noise in 1 Hz", settings.NoiseDensityDbmPerHz),
            Terms.Of("Bandwidth", Decibels.FromPower(victim.BandwidthMHz * 1e6), $"{victim.BandwidthMHz} MHz"),
            Terms.Of("Noise figure", victim.Receiver?.NoiseFigureDb ?? settings.NoiseFigureDb),
            Terms.Of("Allowed I/N", settings.InterferenceToNoiseDb),
        ];
    }

    private double NoiseFloorDbm(Terminal victim) => SingleEntryLimitDbm(victim) - settings.InterferenceToNoiseDb;

    /// <summary>Whether a pair within the frequency window is a case.</summary>
    private bool IsWithinCoordination(Terminal victim, Terminal interferer, double distanceKm, in Facing facing)
    {
        var (anyDirectionKm, mainBeamKm) = CoordinationDistances(victim);
        return victim.Hop != interferer.Hop
            && (distanceKm <= anyDirectionKm || (distanceKm <= mainBeamKm && facing.NearestToBoresightDeg <= settings.MainBeamDeg))
            && !(settings.ExemptOwnHop && IsOwnHop(victim, interferer));
    }

    /// <summary>Whether both belong to one licensee's links between the same two towers.</summary>
    private bool IsOwnHop(Terminal victim, Terminal interferer)
    {
        var joinSameTowers =
            (ShareTower(victim, interferer) && ShareTower(victim.FarUp, interferer.FarUp))
            || (ShareTower(victim.FarUp, interferer.Place.Up) && ShareTower(victim.Place.Up, interferer.FarUp));
        return joinSameTowers && victim.Link.Licensee is not null && victim.Link.Licensee == interferer.Link.Licensee;
    }

    private Reach ReachOf(Terminal end, double distanceKm)
    {
        var measuredMHz = end.Radio is null ? 0 : radioCurves.WidestOffsetMHz;
        var ownOffsetMHz = Math.Max(settings.OffsetBandwidths * end.BandwidthMHz, measuredMHz) + 2 * OneHertzInMHz;
        return new(distanceKm, ownOffsetMHz, settings.OffsetBandwidths);
    }
}
