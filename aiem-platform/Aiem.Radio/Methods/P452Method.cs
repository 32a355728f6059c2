using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>
/// Limits from each receiver's noise, with ITU-R P.452-18 for the loss of each interfering path. A case is first judged by a bound that
/// holds over any ground. Only if that leaves it near its limits is the terrain read.
/// </summary>
public sealed class P452Method : NoiseLimitedMethod
{
    private readonly P452Settings p452;
    private readonly TerrainPaths paths;
    private readonly ConcurrentDictionary<double, (LossBound LongTerm, LossBound ShortTerm)> boundsByFrequency = new();

    // How far the loss can be under that of free space.
    private readonly double maxLongTermGainDb;
    private readonly double maxShortTermGainDb;

    public P452Method(FreeSpaceSettings settings, P452Settings p452, ITerrain terrain)
        : this(settings, p452, new TerrainPaths(p452, terrain)) { }

    private P452Method(FreeSpaceSettings settings, P452Settings p452, TerrainPaths paths)
        : base(settings)
    {
        this.p452 = p452;
        this.paths = paths;
        maxLongTermGainDb = LossBound.MaxGainOverFreeSpaceDb(paths.Climate, p452.LongTermPercent);
        maxShortTermGainDb = LossBound.MaxGainOverFreeSpaceDb(paths.Climate, p452.ShortTermPercent);
    }

    public override TerrainPaths TerrainPaths => paths;

    public override bool ScreensByBounds => true;

    public override IEnumerable<string> Assumptions
    {
        get
        {
            var sea = p452.Water is null ? "A run of height 0 over 1 km long is sea (zone B)" : "The rule set's outlines are sea (zone B)";
            return
            [
                $"Interfering paths follow ITU-R P.452-18: the long-term level is exceeded for {p452.LongTermPercent} % of the year, and the short-term one for {p452.ShortTermPercent} %.",
                $"The climate is the rule set's: ΔN is {p452.DeltaN} N-units/km, N0 {p452.N0} N-units, the pressure {p452.PressureHPa} hPa and the temperature {p452.TemperatureC} °C.",
                $"Clutter is {p452.ClutterHeightM} m high. {sea}, and coastal land (zone A1) and the distances to the coast follow from that.",
                $"A case that is {p452.ScreeningMarginDb} dB clear over any ground shows that bound, and its terrain is not read.",
            ];
        }
    }

    public override InterferenceMethod RecordingTerrain(Action<string> onFileRead)
    {
        var recording = paths with { Cutter = paths.Cutter with { Used = onFileRead } };
        return new P452Method(Settings, p452, recording);
    }

    public override Case? Judge(Terminal victim, Terminal interferer) => Judge(victim, interferer, exactly: false, traced: null);

    public override Case ComputeExactly(in Case found)
    {
        if (found.Path is { Model: PathModel.Bound, Gap: null })
        {
            return Judge(found.Victim, found.Interferer, exactly: true, traced: null)!.Value;
        }

        return found;
    }

    public override Func<Terminal, Terminal, Case?> JudgeOnPath(Terminal victim, Terminal interferer, bool exactly)
    {
        Lazy<(P452Path? Path, TerrainGap? Gap)> traced = new(() => paths.Trace(victim, interferer), LazyThreadSafetyMode.None);
        return (tunedVictim, tunedInterferer) => Judge(tunedVictim, tunedInterferer, exactly, traced);
    }

    /// <summary>With <see cref="Tune"/>, only a bound here: the true margin is at least what the two give.</summary>
    public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing)
    {
        var levelDbm = FreeSpacePathLevelDbm(victim, interferer, kind, distanceKm, facing);
        if (kind is CaseKind.SameTower || !double.IsFinite(levelDbm))
        {
            return levelDbm;
        }

        if (!IsInRange(interferer))
        {
            return double.MaxValue;
        }

        var couplingDb = HighestCouplingDb(victim, interferer, facing)!.Value;
        return Budget.Boresight(victim, interferer).LevelDbm + couplingDb - FreeSpacePath.LossDb(distanceKm, 1);
    }

    public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind)
    {
        var inFreeSpace = FreeSpaceTuning(victim, interferer, kind);
        if (inFreeSpace is not { } tuning || kind is CaseKind.SameTower)
        {
            return inFreeSpace;
        }

        var limitDbm = tuning.LimitDbm - maxLongTermGainDb;
        if (kind is CaseKind.FarField)
        {
            var shortTermDbm =
                FreeSpaceTuning(victim, interferer, CaseKind.SharedPath)!.Value.AllowedDbm - maxShortTermGainDb - tuning.LossDb;
            limitDbm = Math.Min(limitDbm, shortTermDbm);
        }

        return tuning with
        {
            LimitDbm = limitDbm,
        };
    }

    public override int RegimeOf(Terminal end) => base.RegimeOf(end) + (end.Transmits && !IsInRange(end) ? 2 : 0);

    public override IEnumerable<Term> LimitTerms(Case found) =>
        found.IsShortTerm ? CarrierTerms(found.Victim, "the carrier is taken as unfaded") : base.LimitTerms(found);

    protected override Term PathLossTerm(Case found)
    {
        if (found.Gap is not null)
        {
            return BudgetTerms.FreeSpaceLoss(found);
        }

        var lossDb = -found.WorseTest.Budget.PathLossDb;
        var path = BudgetTerms.DescribePath(found);
        var percent = found.IsShortTerm ? p452.ShortTermPercent : p452.LongTermPercent;
        var time = $"not exceeded for {percent} % of the year";
        if (found.Kind is CaseKind.SharedPath)
        {
            time += ", and at most that of free space, since the carrier shares it";
        }

        if (found.Path!.LineOfSight is not { } isInSight)
        {
            return Terms.Of("Least loss over any ground", lossDb, $"{path}, {time}");
        }

        var sight = isInSight ? "in line of sight" : "beyond the horizon";
        return Terms.Of("Loss over the terrain (P.452)", lossDb, $"{path}, {sight}, {time}");
    }

    private static bool IsInRange(Terminal transmitter) => transmitter.TxFrequencyMHz is >= Climate.LowestMHz and <= Climate.HighestMHz;

    /// <summary>On a shared path, the gases or the hill that weaken the interferer weaken the wanted carrier as much, and so help nothing.</summary>
    private static double CreditedLossDb(double lossDb, CaseKind kind, double distanceKm, Terminal interferer) =>
        kind is CaseKind.SharedPath ? Math.Min(lossDb, FreeSpacePath.LossDb(distanceKm, interferer.TxFrequencyMHz)) : lossDb;

    /// <param name="exactly">Whether the terrain is read even if the bound clears the case.</param>
    /// <param name="traced">The path between the two stations, if the caller shares it among tunings.</param>
    private Case? Judge(Terminal victim, Terminal interferer, bool exactly, Lazy<(P452Path? Path, TerrainGap? Gap)>? traced)
    {
        if (GeometryOf(victim, interferer) is not { } geometry)
        {
            return null;
        }

        if (geometry.Kind is CaseKind.SameTower)
        {
            return CaseInFreeSpace(victim, interferer, geometry);
        }

        if (!IsInRange(interferer))
        {
            return NotEvaluated(victim, interferer, geometry, paths.OutOfRange(interferer.TxFrequencyMHz));
        }

        if (BoundOverAnyGround(victim, interferer, geometry) is not { } bound)
        {
            return null;
        }

        var clearFromDb = exactly ? double.PositiveInfinity : p452.ScreeningMarginDb;
        if (bound.MarginDb >= clearFromDb)
        {
            return bound;
        }

        var (path, gap) = traced?.Value ?? paths.Trace(victim, interferer);
        if (path is not null)
        {
            return CaseOverTerrain(path, bound, geometry.Facing);
        }

        if (bound.Harmful)
        {
            return NotEvaluated(victim, interferer, geometry, gap!);
        }

        return bound with
        {
            Path = bound.Path! with { Gap = gap },
        };
    }

    /// <summary>A case that cannot be computed shows the figures of free space, with the reason.</summary>
    private Case? NotEvaluated(Terminal victim, Terminal interferer, in PairGeometry geometry, TerrainGap gap)
    {
        if (CaseInFreeSpace(victim, interferer, geometry) is not { } found)
        {
            return null;
        }

        return found with
        {
            Path = new(PathModel.FreeSpace) { Gap = gap },
        };
    }

    private double? HighestCouplingDb(Terminal victim, Terminal interferer, in Facing facing)
    {
        var victimDeg = victim.Mounting!.MinOffAxisDeg(facing.VictimOffAxisDeg);
        var interfererDeg = interferer.Mounting!.MinOffAxisDeg(facing.InterfererOffAxisDeg);
        var same = victim.Polarization == interferer.Polarization;
        var gains = new PatternGains(
            victim.Curves.Co?.HighestFromDb(victimDeg),
            same ? null : victim.Curves.Cross?.HighestFromDb(victimDeg),
            interferer.Curves.Co?.HighestFromDb(interfererDeg),
            same ? null : interferer.Curves.Cross?.HighestFromDb(interfererDeg),
            same
        );
        return CouplingDb(gains);
    }

    private (LossBound LongTerm, LossBound ShortTerm) CreateBounds(double frequencyMHz) =>
        (new(paths.Climate, frequencyMHz / 1000, p452.LongTermPercent), new(paths.Climate, frequencyMHz / 1000, p452.ShortTermPercent));

    /// <summary>Null if a curve is missing.</summary>
    private Case? BoundOverAnyGround(Terminal victim, Terminal interferer, in PairGeometry geometry)
    {
        if (HighestCouplingDb(victim, interferer, geometry.Facing) is not { } couplingDb)
        {
            return null;
        }

        var kind = geometry.Kind;
        var distanceKm = geometry.DistanceKm;
        var bounds = boundsByFrequency.GetOrAdd(
            interferer.TxFrequencyMHz,
            static (frequencyMHz, method) => method.CreateBounds(frequencyMHz),
            this
        );
        var emission = Emission.Of(interferer);
        var budget = Budget.Boresight(victim, interferer) with
        {
            CouplingDb = couplingDb,
            PathLossDb = CreditedLossDb(bounds.LongTerm.LossDb(distanceKm), kind, distanceKm, interferer),
            RejectionDb = RejectionDb(victim, emission, kind),
        };

        ShortTerm? shortTerm = null;
        if (kind is CaseKind.FarField)
        {
            // The short-term limit has the form of a shared path's, and so a measured T/I curve counts as it does there.
            var rejectionDb = HasMeasuredCurves(victim) ? RejectionDb(victim, emission, CaseKind.SharedPath) : budget.RejectionDb;
            shortTerm = new(bounds.ShortTerm.LossDb(distanceKm), rejectionDb, LimitDbm(victim, CaseKind.SharedPath));
        }

        return new(victim, interferer, kind, distanceKm, budget, LimitDbm(victim, kind))
        {
            Path = new(PathModel.Bound) { ShortTerm = shortTerm, Settings = p452 },
        };
    }

    /// <param name="horizontal">How the antennas see each other if elevation is left out.</param>
    private Case CaseOverTerrain(P452Path path, in Case bound, in Facing horizontal)
    {
        var victim = bound.Victim;
        var interferer = bound.Interferer;
        var victimHorizonDeg = double.RadiansToDegrees(path.Shape.Receiver.AngleMrad / 1000);
        var interfererHorizonDeg = double.RadiansToDegrees(path.Shape.Transmitter.AngleMrad / 1000);
        var facing = new Facing(
            victim,
            interferer,
            victim.Mounting!.OffAxisDeg(horizontal.VictimOffAxisDeg, victimHorizonDeg),
            interferer.Mounting!.OffAxisDeg(horizontal.InterfererOffAxisDeg, interfererHorizonDeg)
        );

        // A horizon off boresight costs the carrier of a shared path as much as its interferer.
        if (bound.Kind is CaseKind.SharedPath && CouplingDb(horizontal.Gains()) > CouplingDb(facing.Gains()))
        {
            facing = horizontal;
        }

        var gains = facing.Gains();
        var horizonGainsDbi = victim.GainDbi + interferer.GainDbi + gains.CoPolarCouplingDb!.Value;
        var tuned = path.At(interferer.TxFrequencyMHz / 1000, interferer.Polarization);
        var longTermLossDb = tuned.NotExceededFor(p452.LongTermPercent, horizonGainsDbi).BasicDb;
        var shortTerm = bound.Path!.ShortTerm;
        if (shortTerm is { } bounded)
        {
            shortTerm = bounded with { PathLossDb = tuned.NotExceededFor(p452.ShortTermPercent, horizonGainsDbi).BasicDb };
        }

        return bound with
        {
            Budget = bound.Budget with
            {
                CouplingDb = CouplingDb(gains)!.Value,
                PathLossDb = CreditedLossDb(longTermLossDb, bound.Kind, bound.DistanceKm, interferer),
            },
            Path = new(PathModel.P452)
            {
                Facing = facing,
                LineOfSight = path.Shape.IsLineOfSight,
                ShortTerm = shortTerm,
                Settings = p452,
            },
        };
    }
}
