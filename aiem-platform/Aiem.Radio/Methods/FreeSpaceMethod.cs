using Aiem.Radio.Antennas;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Spectrum;

namespace Aiem.Radio.Methods;

/// <summary>For registers that have no limit tables: limits follow from each receiver's noise, and rejection from spectrum masks.</summary>
public sealed class FreeSpaceMethod(FreeSpaceSettings settings) : InterferenceMethod
{
    private const double OneHertzInMHz = 1e-6;

    private readonly SpectrumMasks masks = new(settings.TransmitMask, settings.ReceiveFilter);
    private readonly RadioCurves radioCurves = new(settings.ThresholdToInterferenceCurves);

    public FreeSpaceSettings Settings => settings;

    public override double SameTowerKm { get; } = settings.SameTowerDistanceM / 1000;

    public override AntennaCurves CurvesOf(Antenna antenna, AntennaCurves? pattern, double frequencyMHz)
    {
        // A pattern that is named but missing gets no stand-in: the real antenna may be worse than the reference one.
        var co = antenna.Pattern is null ? new F699Curve(antenna.GainDbi, frequencyMHz) : pattern?.Co;
        return co is null ? default : new(co, pattern?.Cross ?? new AssumedCrossCurve(co, antenna.CrossPolarDb ?? settings.CrossPolarDb));
    }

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

    public override Case? Judge(Terminal victim, Terminal interferer)
    {
        var emission = Emission.Of(interferer);
        if (victim.Hop == interferer.Hop || !IsInWindow(victim, emission))
        {
            return null;
        }

        var distanceKm = victim.DistanceKmTo(interferer);
        var facing = new Facing(victim, interferer);
        var (anyDirectionKm, mainBeamKm) = CoordinationDistances(victim);
        if (distanceKm > anyDirectionKm && (distanceKm > mainBeamKm || facing.NearestToBoresightDeg > settings.MainBeamDeg))
        {
            return null;
        }

        if (settings.ExemptOwnHop && IsOwnHop(victim, interferer))
        {
            return null;
        }

        var kind =
            distanceKm < SameTowerKm ? CaseKind.SameTower
            : settings.SharedPath && ShareTower(interferer, victim.FarEnd) ? CaseKind.SharedPath
            : CaseKind.FarField;
        var budget = Budget.Boresight(victim, interferer) with { RejectionDb = RejectionDb(victim, emission, kind) };
        if (kind is CaseKind.SameTower)
        {
            budget = budget with { TxGainDbi = 0, RxGainDbi = 0, PathLossDb = settings.SameTowerIsolationDb };
        }
        else if (CouplingDb(facing) is { } couplingDb)
        {
            budget = budget with { CouplingDb = couplingDb, PathLossDb = FreeSpacePath.LossDb(distanceKm, emission.FrequencyMHz) };
        }
        else
        {
            return null;
        }

        var limitDbm = kind is CaseKind.SharedPath ? CarrierDbm(victim) - SharedPathRatioDb(victim) : SingleEntryLimitDbm(victim);
        return new Case(victim, interferer, kind, distanceKm, budget, limitDbm);
    }

    public override AggregateGroup GroupOf(Terminal interferer) => default;

    public override double AggregateLimitDbm(Terminal victim, AggregateGroup group) =>
        NoiseFloorDbm(victim) + Decibels.FromPower(Decibels.ToPower(settings.AggregateDegradationDb) - 1);

    public override ReceiverLevels? LevelsOf(Terminal victim) => new(CarrierDbm(victim), NoiseFloorDbm(victim));

    public override IEnumerable<string> WhatIsMissing(Terminal end, Network network) =>
        end.Curves.Co is null ? [WhyNoCoPolarCurve(end)] : [];

    public override IEnumerable<string> Assumptions(Network network)
    {
        yield return "Propagation is free space, with no horizon, so terrain may clear a distant case.";
        if (network.Hops.Sum(hop => hop.Ends.Count(end => end.Curves.Co is F699Curve)) is > 0 and var antennas)
        {
            yield return $"Antennas with no pattern follow ITU-R F.699, from their gain alone: {antennas} of {2 * network.Count}.";
        }
    }

    /// <summary>Whether the emission is close enough in frequency to make a case.</summary>
    public bool IsInWindow(Terminal victim, in Emission emission)
    {
        var windowMHz = settings.OffsetBandwidths * (emission.BandwidthMHz + victim.Link.BandwidthMHz);
        var measuredMHz = radioCurves.Find(victim.Station.Radio, emission.Radio)?.Xs[^1] ?? 0;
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
        if (radioCurves.Find(victim.Station.Radio, emission.Radio) is not { } curve)
        {
            return masks.RejectionDb(emission.BandwidthMHz, victim.Link.BandwidthMHz, offsetMHz);
        }

        var usualRatioDb =
            kind is CaseKind.SharedPath
                ? SharedPathRatioDb(victim)
                : victim.Station.Receiver?.ThresholdDbm - SingleEntryLimitDbm(victim) ?? curve.At(0);
        return usualRatioDb - curve.At(offsetMHz);
    }

    public bool HasMeasuredCurve(Terminal victim, Terminal interferer) =>
        radioCurves.Find(victim.Station.Radio, interferer.Station.Radio) is not null;

    /// <summary>The level at which one interferer costs the receiver 1 dB of threshold.</summary>
    public double SingleEntryLimitDbm(Terminal victim)
    {
        var receiver = victim.Station.Receiver;
        return receiver?.ThresholdDbm - receiver?.ThresholdToInterferenceDb
            ?? settings.NoiseDensityDbmPerHz
                + Decibels.FromPower(victim.Link.BandwidthMHz * 1e6)
                + (receiver?.NoiseFigureDb ?? settings.NoiseFigureDb)
                + settings.InterferenceToNoiseDb;
    }

    /// <summary>The unfaded level of the receiver's own signal, after its filter.</summary>
    public double CarrierDbm(Terminal victim) =>
        (
            Budget.Boresight(victim, victim.FarEnd) with
            {
                PathLossDb = FreeSpacePath.LossDb(victim.Hop.LengthKm, victim.RxFrequencyMHz),
                RejectionDb = masks.RejectionDb(victim.Link.BandwidthMHz, victim.Link.BandwidthMHz, 0),
            }
        ).LevelDbm;

    public double SharedPathRatioDb(Terminal victim) =>
        victim.Station.Receiver?.ThresholdToInterferenceDb ?? settings.SharedPathThresholdToInterferenceDb;

    private double NoiseFloorDbm(Terminal victim) => SingleEntryLimitDbm(victim) - settings.InterferenceToNoiseDb;

    /// <summary>Crossing polarizations is never taken to make a case worse.</summary>
    private static double? CouplingDb(in Facing facing) =>
        facing.CoPolarCouplingDb is not { } coPolarDb ? null
        : facing.SamePolarization ? coPolarDb
        : Math.Min(coPolarDb, facing.CrossPolarCouplingDb ?? coPolarDb);

    private bool IsOwnHop(Terminal victim, Terminal interferer) =>
        victim.Link.Licensee is { } licensee
        && licensee == interferer.Link.Licensee
        && (
            (ShareTower(victim, interferer) && ShareTower(victim.FarEnd, interferer.FarEnd))
            || (ShareTower(victim.FarEnd, interferer) && ShareTower(victim, interferer.FarEnd))
        );

    private bool ShareTower(Terminal first, Terminal second) => first.DistanceKmTo(second) < SameTowerKm;

    private Reach ReachOf(Terminal end, double distanceKm)
    {
        var measuredMHz = end.Station.Radio is null ? 0 : radioCurves.WidestOffsetMHz;
        var ownOffsetMHz = Math.Max(settings.OffsetBandwidths * end.Link.BandwidthMHz, measuredMHz) + 2 * OneHertzInMHz;
        return new(distanceKm, ownOffsetMHz, settings.OffsetBandwidths);
    }
}
