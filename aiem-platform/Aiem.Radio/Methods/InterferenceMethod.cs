using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>A rule set's physics: which pairs are cases, their levels and limits, and how they add up.</summary>
public abstract class InterferenceMethod
{
    /// <summary>Recorded with every alert. Raise it with any change that can alter a level, a limit or a verdict.</summary>
    public const int Version = 2;

    /// <summary>Stations closer than this share a tower.</summary>
    public abstract double SameTowerKm { get; }

    /// <summary>What a reader of the results should know was taken for granted.</summary>
    public virtual IEnumerable<string> Assumptions => [];

    public static InterferenceMethod For(RuleSet rules, ITerrain terrain) =>
        rules switch
        {
            { Method: AnalysisMethod.Classic, FarField: { } farField, SameTower: { } sameTower } => new ClassicMethod(farField, sameTower),
            { Method: AnalysisMethod.FreeSpace } => new FreeSpaceMethod(rules.FreeSpace ?? new()),
            { Method: AnalysisMethod.P452 } => new TerrainMethod(rules.FreeSpace ?? new(), rules.P452 ?? new(), terrain),
            _ => throw new ArgumentException("The classic method needs both of its tables.", nameof(rules)),
        };

    /// <summary>An antenna's curves, with a stand-in for a missing one if the method allows that.</summary>
    public virtual AntennaCurves Complete(AntennaCurves curves, Antenna antenna) => curves;

    /// <summary>Null under a method that takes no notice of heights.</summary>
    public virtual (Mounting A, Mounting B)? Mount(Link link, double lengthKm) => null;

    /// <summary>Where a receiver's interferers can be.</summary>
    public abstract Reach InterferersOf(Terminal victim);

    /// <summary>Where a transmitter's victims can be.</summary>
    public abstract Reach VictimsOf(Terminal interferer);

    public bool ShareTower(Terminal first, Terminal second) => ShareTower(first.Place.Up, second.Place.Up);

    public bool ShareTower(Vector3D first, Vector3D second) => Place.AreWithin(SameTowerKm, first, second);

    /// <summary>Whether the pair is to be judged, whether or not it can be.</summary>
    public abstract bool IsCase(Terminal victim, Terminal interferer);

    /// <summary>Null if the pair is no case, or if it lacks a figure, which <see cref="WhatIsMissing"/> then reports.</summary>
    public abstract Case? Judge(Terminal victim, Terminal interferer);

    /// <summary>The case computed in full, if <see cref="Judge"/> gave only a bound on its level.</summary>
    public virtual Case ComputeExactly(in Case found) => found;

    /// <summary>What sort of case the pair makes, if it makes one.</summary>
    public abstract CaseKind KindOf(Terminal victim, Terminal interferer, double distanceKm);

    /// <summary>
    /// The part of a case's level that is the same on every channel of one <see cref="RegimeOf"/>. Less the loss of <see cref="Tune"/>, it
    /// is the level of <see cref="Judge"/>. It is −∞ if the pair is no case on any channel, and NaN if it lacks a figure.
    /// </summary>
    public abstract double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing);

    /// <summary>The part of a case that the interferer's place has no say in. Null if the two are too far apart in frequency to make one.</summary>
    public abstract Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind);

    /// <summary>Differs between two tunings of one end if their paths may differ, since some distances and models go by frequency.</summary>
    public virtual int RegimeOf(Terminal end) => 0;

    /// <summary>Whether the pair is a case that cannot be computed.</summary>
    public bool IsUnknown(Terminal victim, Terminal interferer) => IsCase(victim, interferer) && Judge(victim, interferer) is null;

    /// <summary>What direction and polarization take off the two boresight gains.</summary>
    public virtual double? CouplingDb(in PatternGains gains) =>
        gains.SamePolarization ? gains.CoPolarCouplingDb : gains.CrossPolarCouplingDb;

    /// <summary>The terms that add up to a case's limit.</summary>
    public abstract IEnumerable<Term> LimitTerms(Case found);

    /// <summary>The unfaded level of a receiver's own signal.</summary>
    public virtual double CarrierDbm(Terminal victim) =>
        Budget.Boresight(victim, victim.FarEnd).LevelDbm - FreeSpacePath.LossDb(victim.Hop.LengthKm, victim.RxFrequencyMHz);

    /// <summary>The sum that this transmitter's far-field cases go into.</summary>
    public abstract AggregateGroup GroupOf(Terminal interferer);

    public abstract double AggregateLimitDbm(Terminal victim, AggregateGroup group);

    /// <summary>Null under a method whose levels are not comparable with a receiver's noise.</summary>
    public abstract ReceiverLevels? LevelsOf(Terminal victim);

    /// <summary>False if this end has all that any case could need.</summary>
    public abstract bool MayLack(Terminal end);

    /// <summary>What this end lacks for the network to be judged in full.</summary>
    public abstract IEnumerable<string> WhatIsMissing(Terminal end, Network network);

    /// <summary>Through both antennas and free space. Null if a curve is missing.</summary>
    protected Budget? PathBudget(Terminal victim, Terminal interferer, double distanceKm, in Facing facing, double frequencyMHz) =>
        CouplingDb(facing.Gains()) is { } couplingDb
            ? Budget.Boresight(victim, interferer) with
            {
                CouplingDb = couplingDb,
                PathLossDb = FreeSpacePath.LossDb(distanceKm, frequencyMHz),
            }
            : null;

    protected static string WhyNoCoPolarCurve(Terminal end, Network network) =>
        end switch
        {
            { Pattern: { } pattern } => $"{end} needs a co-polar curve for {end.Polarization}, which the pattern {pattern.Name} lacks",
            { Station.Antenna.Pattern: { } id } => $"{end} names the pattern {id}, which is missing",
            _ when network.PatternResolver.FallbackId is { } id =>
                $"{end} has no antenna pattern, and the fallback pattern {id} is missing",
            _ => $"{end} has no antenna pattern",
        };
}
