using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;

namespace Aiem.Radio.Methods;

/// <summary>A rule set's physics: which pairs are cases, their levels and limits, and how they add up.</summary>
public abstract class InterferenceMethod
{
    /// <summary>Recorded with every alert. Raise it with any change that can alter a level, a limit or a verdict.</summary>
    public const int Version = 1;

    /// <summary>Stations closer than this share a tower.</summary>
    public abstract double SameTowerKm { get; }

    public static InterferenceMethod For(RuleSet rules) =>
        rules switch
        {
            { Method: AnalysisMethod.Classic, FarField: { } farField, SameTower: { } sameTower } => new ClassicMethod(farField, sameTower),
            { Method: AnalysisMethod.FreeSpace } => new FreeSpaceMethod(rules.FreeSpace ?? new()),
            _ => throw new ArgumentException("The classic method needs both of its tables.", nameof(rules)),
        };

    /// <param name="pattern">The curves of the antenna's pattern, if it names one and the catalog holds it.</param>
    /// <param name="frequencyMHz">What the antenna transmits or, failing that, receives.</param>
    public abstract AntennaCurves CurvesOf(Antenna antenna, AntennaCurves? pattern, double frequencyMHz);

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

    /// <summary>What a reader of the results should know was taken for granted.</summary>
    public abstract IEnumerable<string> Assumptions(IReadOnlyList<Hop> hops);

    protected static string WhyNoCoPolarCurve(Terminal end) =>
        end switch
        {
            { Station.Antenna.Pattern: null } => $"{end} has no antenna pattern",
            { HasPattern: false } => $"{end} names the pattern {end.Station.Antenna.Pattern}, which is missing",
            _ => $"{end} needs a co-polar curve for {end.Polarization}, which the pattern {end.Station.Antenna.Pattern} lacks",
        };
}

/// <summary>Tells a receiver's sums apart. A method with one sum for each receiver leaves both parts empty.</summary>
public readonly record struct AggregateGroup(double? FrequencyMHz, Polarization? Polarization);

/// <summary>A receiver's unfaded wanted carrier, and its noise floor.</summary>
public readonly record struct ReceiverLevels(double CarrierDbm, double NoiseFloorDbm);
