using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>
/// The free-space method with ITU-R P.452-18 for the loss of each interfering path. A case is first judged by a bound that holds over any
/// ground. Only if that leaves it near its limits is the terrain read.
/// </summary>
public sealed class TerrainMethod : FreeSpaceMethod
{
    private readonly ConcurrentDictionary<double, (LossBound Long, LossBound Short)> boundsByFrequency = new();
    private readonly (double Long, double Short) maxGainsDb;

    public TerrainMethod(FreeSpaceSettings settings, P452Settings p452, ITerrain terrain)
        : this(settings, p452, new TerrainPaths(p452, terrain)) { }

    private TerrainMethod(FreeSpaceSettings settings, P452Settings p452, TerrainPaths paths)
        : base(settings)
    {
        P452 = p452;
        Paths = paths;
        maxGainsDb = (
            LossBound.MaxGainOverFreeSpaceDb(paths.Climate, p452.LongTermPercent),
            LossBound.MaxGainOverFreeSpaceDb(paths.Climate, p452.ShortTermPercent)
        );
    }

    public P452Settings P452 { get; }

    public TerrainPaths Paths { get; }

    public override IEnumerable<string> Assumptions =>
        [
            $"Interfering paths follow ITU-R P.452-18: the long-term level is exceeded for {P452.LongTermPercent} % of the year, and the short-term one for {P452.ShortTermPercent} %.",
            $"The climate is the rule set's: ΔN is {P452.DeltaN} N-units/km, N0 {P452.N0} N-units, the pressure {P452.PressureHPa} hPa and the temperature {P452.TemperatureC} °C.",
            $"Clutter is {P452.ClutterHeightM} m high. "
                + (P452.Water is null ? "A run of height 0 over 1 km long is sea (zone B)" : "The rule set's outlines are sea (zone B)")
                + ", and coastal land (zone A1) and the distances to the coast follow from that.",
            $"A case that is {P452.ScreeningMarginDb} dB clear over any ground shows that bound, and its terrain is not read.",
        ];

    /// <summary>The same method, but telling the name of each terrain file that it reads.</summary>
    public TerrainMethod Recording(Action<string> used) => new(Settings, P452, Paths with { Cutter = Paths.Cutter with { Used = used } });

    public override (Mounting A, Mounting B)? Mount(Link link, double lengthKm) => Paths.Mount(link, lengthKm);

    public override Case? Judge(Terminal victim, Terminal interferer) => Judge(victim, interferer, P452.ScreeningMarginDb, traced: null);

    /// <param name="screeningMarginDb">The terrain is read unless the bound leaves this margin.</param>
    /// <param name="traced">Of these two stations, for a caller that tries many frequencies on one path.</param>
    public Case? Judge(Terminal victim, Terminal interferer, double screeningMarginDb, Lazy<(P452Path? Path, TerrainGap? Gap)>? traced)
    {
        if (PairGeometry(victim, interferer) is not var (kind, distanceKm, facing))
        {
            return null;
        }

        if (kind is CaseKind.SameTower || interferer.TxFrequencyMHz is < Climate.LowestMHz or > Climate.HighestMHz)
        {
            return InFreeSpace(kind is CaseKind.SameTower ? null : Paths.OutOfRange(interferer.TxFrequencyMHz));
        }

        if (Bound(victim, interferer, kind, distanceKm, facing) is not { } bound)
        {
            return null;
        }

        if (bound.MarginDb >= screeningMarginDb)
        {
            return bound;
        }

        var (path, gap) = traced?.Value ?? Paths.Trace(victim, interferer);
        if (path is not null)
        {
            return Over(path, bound, facing);
        }

        if (bound.Harmful)
        {
            return InFreeSpace(gap);
        }

        return bound with
        {
            Path = bound.Path! with { Gap = gap },
        };

        Case? InFreeSpace(TerrainGap? lack) =>
            CaseOf(victim, interferer, kind, distanceKm, facing) is { } found
                ? found with
                {
                    Path = lack is null ? null : new(PathModel.FreeSpace) { Gap = lack },
                }
                : null;
    }

    public override Case ComputeExactly(in Case found) =>
        found.Path is { Model: PathModel.Bound, Gap: null }
            ? Judge(found.Victim, found.Interferer, double.PositiveInfinity, traced: null)!.Value
            : found;

    /// <summary>With <see cref="Tune"/>, only a bound here: the true margin is at least what the two give.</summary>
    public override double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing)
    {
        var levelDbm = base.PathLevelDbm(victim, interferer, kind, distanceKm, facing);
        if (kind is CaseKind.SameTower || !double.IsFinite(levelDbm))
        {
            return levelDbm;
        }

        if (!IsInRange(interferer))
        {
            return double.MaxValue;
        }

        return Budget.Boresight(victim, interferer).LevelDbm
            + HighestCouplingDb(victim, interferer, facing)!.Value
            - FreeSpacePath.LossDb(distanceKm, 1);
    }

    public override Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind)
    {
        var free = base.Tune(victim, interferer, kind);
        if (free is not { } tuning || kind is CaseKind.SameTower)
        {
            return free;
        }

        var shortTermDbm = base.Tune(victim, interferer, CaseKind.SharedPath)!.Value.AllowedDbm - maxGainsDb.Short - tuning.LossDb;
        return tuning with
        {
            LimitDbm = Math.Min(tuning.LimitDbm - maxGainsDb.Long, kind is CaseKind.FarField ? shortTermDbm : double.PositiveInfinity),
        };
    }

    public override int RegimeOf(Terminal end) => base.RegimeOf(end) + (end.Transmits && !IsInRange(end) ? 2 : 0);

    public override IEnumerable<Term> LimitTerms(Case found) =>
        found.IsShortTerm ? CarrierTerms(found.Victim, "the carrier is taken as unfaded") : base.LimitTerms(found);

    private static bool IsInRange(Terminal transmitter) => transmitter.TxFrequencyMHz is >= Climate.LowestMHz and <= Climate.HighestMHz;

    /// <summary>On a shared path, the gases or the hill that weaken the interferer weaken the wanted carrier as much, and so help nothing.</summary>
    private static double CreditedDb(double lossDb, CaseKind kind, double distanceKm, Terminal interferer) =>
        kind is CaseKind.SharedPath ? Math.Min(lossDb, FreeSpacePath.LossDb(distanceKm, interferer.TxFrequencyMHz)) : lossDb;

    private double? HighestCouplingDb(Terminal victim, Terminal interferer, in Facing facing)
    {
        var victimDeg = victim.Mounting!.MinOffAxisDeg(facing.VictimOffAxisDeg);
        var interfererDeg = interferer.Mounting!.MinOffAxisDeg(facing.InterfererOffAxisDeg);
        var same = victim.Polarization == interferer.Polarization;
        return CouplingDb(
            new(
                victim.Curves.Co?.HighestFromDb(victimDeg),
                same ? null : victim.Curves.Cross?.HighestFromDb(victimDeg),
                interferer.Curves.Co?.HighestFromDb(interfererDeg),
                same ? null : interferer.Curves.Cross?.HighestFromDb(interfererDeg),
                same
            )
        );
    }

    private Case? Bound(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing)
    {
        if (HighestCouplingDb(victim, interferer, facing) is not { } couplingDb)
        {
            return null;
        }

        var bounds = boundsByFrequency.GetOrAdd(
            interferer.TxFrequencyMHz,
            static (frequencyMHz, method) =>
                (
                    new(method.Paths.Climate, frequencyMHz / 1000, method.P452.LongTermPercent),
                    new(method.Paths.Climate, frequencyMHz / 1000, method.P452.ShortTermPercent)
                ),
            this
        );
        var emission = Emission.Of(interferer);
        var budget = Budget.Boresight(victim, interferer) with
        {
            CouplingDb = couplingDb,
            PathLossDb = CreditedDb(bounds.Long.LossDb(distanceKm), kind, distanceKm, interferer),
            RejectionDb = RejectionDb(victim, emission, kind),
        };

        // The short-term limit has the form of a shared path's, and so a measured T/I curve counts as it does there.
        var shortTerm =
            kind is CaseKind.FarField
                ? new ShortTerm(
                    bounds.Short.LossDb(distanceKm),
                    HasMeasuredCurves(victim) ? RejectionDb(victim, emission, CaseKind.SharedPath) : budget.RejectionDb,
                    LimitDbm(victim, CaseKind.SharedPath)
                )
                : (ShortTerm?)null;
        return new(victim, interferer, kind, distanceKm, budget, LimitDbm(victim, kind))
        {
            Path = new(PathModel.Bound) { ShortTerm = shortTerm },
        };
    }

    private Case Over(P452Path path, in Case bound, in Facing level)
    {
        var victim = bound.Victim;
        var interferer = bound.Interferer;
        var facing = new Facing(
            victim,
            interferer,
            victim.Mounting!.OffAxisDeg(level.VictimOffAxisDeg, double.RadiansToDegrees(path.Shape.Receiver.AngleMrad / 1000)),
            interferer.Mounting!.OffAxisDeg(level.InterfererOffAxisDeg, double.RadiansToDegrees(path.Shape.Transmitter.AngleMrad / 1000))
        );

        // A horizon off boresight costs the carrier of a shared path as much as its interferer.
        facing = bound.Kind is CaseKind.SharedPath && CouplingDb(level.Gains()) > CouplingDb(facing.Gains()) ? level : facing;
        var gains = facing.Gains();
        var horizonGainsDbi = victim.GainDbi + interferer.GainDbi + gains.CoPolarCouplingDb!.Value;
        var tuned = path.At(interferer.TxFrequencyMHz / 1000, interferer.Polarization);
        return bound with
        {
            Budget = bound.Budget with
            {
                CouplingDb = CouplingDb(gains)!.Value,
                PathLossDb = CreditedDb(
                    tuned.NotExceededFor(P452.LongTermPercent, horizonGainsDbi).BasicDb,
                    bound.Kind,
                    bound.DistanceKm,
                    interferer
                ),
            },
            Path = new(PathModel.P452)
            {
                Facing = facing,
                LineOfSight = path.Shape.IsLineOfSight,
                ShortTerm = bound.Path!.ShortTerm is { } shortTerm
                    ? shortTerm with
                    {
                        PathLossDb = tuned.NotExceededFor(P452.ShortTermPercent, horizonGainsDbi).BasicDb,
                    }
                    : null,
            },
        };
    }
}
