using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>
/// A rule set's physics: which pairs are cases, their levels and limits, and how they add up. No other code asks what class a method is.
/// A method states what it needs and what it offers, and the defaults need nothing and offer nothing.
/// </summary>
public abstract class InterferenceMethod
{
    /// <summary>Recorded with every alert and grant. Raise it with any change that can alter a level, a limit or a verdict.</summary>
    public const int Version = 3;

    /// <summary>Stations closer than this share a tower.</summary>
    public abstract double SameTowerKm { get; }

    /// <summary>What a reader of the results should know was taken for granted.</summary>
    public virtual IEnumerable<string> Assumptions => [];

    /// <summary>The pattern for an antenna that has none, unless the rules choose another.</summary>
    public abstract FallbackPattern DefaultFallback { get; }

    /// <summary>Whether results depend on the terrain. If so, reports list the missing tiles, and alerts and grants record the files.</summary>
    public bool NeedsTerrain => TerrainPaths is not null;

    /// <summary>How it reads the terrain. Null if it reads none.</summary>
    public virtual TerrainPaths? TerrainPaths => null;

    /// <summary>The masks and noise figures that its limits follow from. Null if its levels cannot be compared with a receiver's noise.</summary>
    public virtual FreeSpaceSettings? NoiseSettings => null;

    /// <summary>
    /// Whether <see cref="Judge"/> and <see cref="PathLevelDbm"/> may give an upper bound in place of a level. If so, it overrides
    /// <see cref="ComputeExactly"/> and <see cref="JudgeOnPath"/>.
    /// </summary>
    public virtual bool ScreensByBounds => false;

    /// <summary>The formulas that the kernel's vector screen may estimate in this method's place. With null, scalar code judges every case.</summary>
    public virtual FreeSpaceMethod? VectorScreenFormulas => null;

    /// <summary>The one place that turns a rule set's <c>method</c> into a class.</summary>
    public static InterferenceMethod For(RuleSet rules, ITerrain terrain) =>
        rules switch
        {
            { Method: AnalysisMethod.Classic, FarField: { } farField, SameTower: { } sameTower } => new ClassicMethod(farField, sameTower),
            { Method: AnalysisMethod.FreeSpace } => new FreeSpaceMethod(rules.FreeSpace ?? new()),
            { Method: AnalysisMethod.P452 } => new P452Method(rules.FreeSpace ?? new(), rules.P452 ?? new(), terrain),
            { Method: AnalysisMethod.Classic } => throw new ArgumentException(
                "The classic method needs both of its tables.",
                nameof(rules)
            ),
            _ => throw new ArgumentException($"There is no class for the method {rules.Method}.", nameof(rules)),
        };

    /// <summary><see cref="NeedsTerrain"/>, for a caller that has rules and no network.</summary>
    public static bool NeedsTerrainUnder(RuleSet rules) => For(rules, NoTerrain.Instance).NeedsTerrain;

    /// <summary>The same method, but telling the name of each terrain file that it reads. A method that needs terrain must override it.</summary>
    public virtual InterferenceMethod RecordingTerrain(Action<string> onFileRead) =>
        throw new NotSupportedException($"{GetType().Name} does not say which terrain files it reads.");

    /// <summary>An antenna's curves, with a stand-in for a missing one if the method allows that.</summary>
    public virtual AntennaCurves Complete(AntennaCurves curves, Antenna antenna) => curves;

    /// <summary>Null under a method that takes no notice of heights.</summary>
    public virtual (Mounting A, Mounting B)? Mount(Link link, double lengthKm) => TerrainPaths?.Mount(link, lengthKm);

    /// <summary>Where a receiver's interferers can be.</summary>
    public abstract Reach InterferersOf(Terminal victim);

    /// <summary>Where a transmitter's victims can be.</summary>
    public abstract Reach VictimsOf(Terminal interferer);

    public bool ShareTower(Terminal first, Terminal second) => ShareTower(first.Place.Up, second.Place.Up);

    public bool ShareTower(Vector3D first, Vector3D second) => Place.AreWithin(SameTowerKm, first, second);

    /// <summary>Whether the pair is to be judged, whether or not it can be.</summary>
    public abstract bool IsCase(Terminal victim, Terminal interferer);

    /// <summary>
    /// Null if the pair is no case, or if it lacks a figure. <see cref="MayLack"/> and <see cref="WhatIsMissing"/> must then report that
    /// figure, or the link would pass for clean.
    /// </summary>
    public abstract Case? Judge(Terminal victim, Terminal interferer);

    /// <summary>The case computed in full, if <see cref="Judge"/> gave only a bound on its level.</summary>
    public virtual Case ComputeExactly(in Case found) => found;

    /// <summary>As <see cref="Judge"/>, for many tunings of the same two stations. One thread may call the result.</summary>
    /// <param name="exactly">Whether a case is computed in full even if a bound clears it.</param>
    public virtual Func<Terminal, Terminal, Case?> JudgeOnPath(Terminal victim, Terminal interferer, bool exactly) => Judge;

    /// <summary>What sort of case the pair makes, if it makes one.</summary>
    public abstract CaseKind KindOf(Terminal victim, Terminal interferer, double distanceKm);

    /// <summary>
    /// The part of a case's level that is the same on every channel of one <see cref="RegimeOf"/>. Less the loss of <see cref="Tune"/>, it
    /// is the level of <see cref="Judge"/>. It is −∞ if the pair is no case on any channel, and NaN if it lacks a figure.
    /// </summary>
    public abstract double PathLevelDbm(Terminal victim, Terminal interferer, CaseKind kind, double distanceKm, in Facing facing);

    /// <summary>The part of a case that does not depend on where the interferer is. Null if the two are too far apart in frequency to make one.</summary>
    public abstract Tuning? Tune(Terminal victim, Terminal interferer, CaseKind kind);

    /// <summary>Differs between two tunings of one end if their paths may differ, since some distances and models go by frequency.</summary>
    public virtual int RegimeOf(Terminal end) => 0;

    /// <summary>Whether the pair is a case that cannot be computed.</summary>
    public bool IsUnknown(Terminal victim, Terminal interferer) => IsCase(victim, interferer) && Judge(victim, interferer) is null;

    /// <summary>What direction and polarization take off the two boresight gains.</summary>
    public virtual double? CouplingDb(in PatternGains gains) =>
        gains.SamePolarization ? gains.CoPolarCouplingDb : gains.CrossPolarCouplingDb;

    /// <summary>The terms that add up to a case's level, for an explanation.</summary>
    public abstract IEnumerable<Term> LevelTerms(Case found);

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
    public abstract IEnumerable<string> WhatIsMissing(Terminal end, NetworkFacts network);

    /// <summary>Through both antennas and free space. Null if a curve is missing.</summary>
    protected Budget? PathBudget(Terminal victim, Terminal interferer, double distanceKm, in Facing facing, double frequencyMHz)
    {
        if (CouplingDb(facing.Gains()) is not { } couplingDb)
        {
            return null;
        }

        return Budget.Boresight(victim, interferer) with
        {
            CouplingDb = couplingDb,
            PathLossDb = FreeSpacePath.LossDb(distanceKm, frequencyMHz),
        };
    }

    protected static string WhyNoCoPolarCurve(Terminal end, NetworkFacts network)
    {
        if (end.Pattern is { } pattern)
        {
            return $"{end} needs a co-polar curve for {end.Polarization}, which the pattern {pattern.Name} lacks";
        }

        if (end.Station.Antenna.Pattern is { } id)
        {
            return $"{end} names the pattern {id}, which is missing";
        }

        if (network.FallbackPatternId is { } fallbackId)
        {
            return $"{end} has no antenna pattern, and the fallback pattern {fallbackId} is missing";
        }

        return $"{end} has no antenna pattern";
    }
}
