using System.Runtime.InteropServices;
using Aiem.Radio.Hops;
using Aiem.Radio.Kernel;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Verdicts;

/// <summary>Adds one receiver's cases up to its verdict. It is reused from receiver to receiver, by one thread.</summary>
internal sealed class InterferenceAccumulator(Network network, bool allCases)
{
    /// <summary>The share of a harmful sum from which a transmitter is named as contributing to it.</summary>
    public const double ContributorShare = 0.1;

    private readonly InterferenceMethod method = network.Method;
    private readonly List<Case> listed = [];
    private readonly List<(Terminal Interferer, AggregateGroup Group, double PowerMw)> farField = [];
    private readonly Dictionary<AggregateGroup, double> sumsMw = [];
    private readonly List<(string Name, double PowerMw)> strong = [];
    private readonly List<string> names = [];
    private readonly List<PathGap> gaps = [];
    private readonly List<PathGap> gapsUnderBounds = [];
    private Terminal victim = null!;
    private bool computesExactly;
    private double boundMw;
    private ReceiverLevels? levels;
    private double worstCaseMarginDb;
    private double sameTowerMw;
    private double sharedPathMw;
    private double strongestMinorMw;
    private double runnerUpMw;
    private int caseCount;

    public double FarFieldMw { get; private set; }

    public double StrongestFarFieldMw { get; private set; }

    /// <summary>Whether the sum is over its limit only if the cases that were screened reach their bounds.</summary>
    private bool IsInDoubt =>
        boundMw > 0 && LimitMw is var limitMw && FarFieldMw > 0.999_999 * limitMw && FarFieldMw - boundMw <= 1.000_001 * limitMw;

    private double LimitMw => Decibels.ToPower(method.AggregateLimitDbm(victim, default));

    /// <summary>Adds a receiver's cases up and, if that leaves its sum in doubt, does so again with each of them computed in full.</summary>
    /// <param name="unscreened">Whether to compute them in full from the start.</param>
    public Verdict Judge(Terminal receiver, bool unscreened, Action<Terminal> addCases)
    {
        Start(receiver);
        computesExactly = unscreened;
        addCases(receiver);
        return IsInDoubt && !unscreened ? Judge(receiver, unscreened: true, addCases) with { RecomputeThreshold = default } : Conclude();
    }

    public void Start(Terminal receiver)
    {
        computesExactly = false;
        boundMw = 0;
        gaps.Clear();
        gapsUnderBounds.Clear();
        listed.Clear();
        farField.Clear();
        sumsMw.Clear();
        victim = receiver;
        levels = null;
        worstCaseMarginDb = double.PositiveInfinity;
        caseCount = 0;
        sameTowerMw = 0;
        sharedPathMw = 0;
        strongestMinorMw = 0;
        FarFieldMw = 0;
        StrongestFarFieldMw = 0;
    }

    public void Add(Case found)
    {
        found = computesExactly ? method.ComputeExactly(found) : found;
        caseCount++;
        worstCaseMarginDb = Math.Min(worstCaseMarginDb, found.MarginDb);
        if (allCases || found.Harmful)
        {
            listed.Add(found);
        }

        Sum(found);
    }

    /// <summary>Counts a case's power, but not the case.</summary>
    public void AddToSums(in Case found) => Sum(computesExactly ? method.ComputeExactly(found) : found);

    /// <summary>Adds far-field cases of which only the total is known. None may be harmful, the strongest, or a contributor.</summary>
    public void AddMinor(int count, double powerMw, double strongestMw)
    {
        caseCount = caseCount + count;
        strongestMinorMw = strongestMw;
        if (count > 0)
        {
            AddToSum(default, powerMw);
        }
    }

    /// <summary>For a method with one sum: whether, with these minor cases added, an error of so much in it could move no digit.</summary>
    public bool IsSettled(double minorMw, double errorMw)
    {
        if (FarFieldMw + minorMw == 0)
        {
            return true;
        }

        var minMw = FarFieldMw + minorMw - errorMw;
        var maxMw = FarFieldMw + minorMw + errorMw;
        var limitDbm = method.AggregateLimitDbm(victim, default);
        foreach (var (_, _, powerMw) in farField)
        {
            if (powerMw >= ContributorShare * minMw != powerMw >= ContributorShare * maxMw)
            {
                return false;
            }
        }

        return (SumFigures.Of(minMw, limitDbm), Quality(minMw)) == (SumFigures.Of(maxMw, limitDbm), Quality(maxMw));
    }

    public Verdict Conclude()
    {
        if (caseCount == 0)
        {
            return Verdict.Untouched;
        }

        var worstMarginDb = Reported(worstCaseMarginDb);
        var interfered = worstCaseMarginDb < 0;
        var load = 0.0;
        RecomputeThreshold? threshold = null;
        List<AggregateResult>? aggregates = null;
        foreach (var (group, sumMw) in sumsMw)
        {
            var limitDbm = method.AggregateLimitDbm(victim, group);
            var figures = SumFigures.Of(sumMw, limitDbm);
            worstMarginDb = Math.Min(worstMarginDb, figures.MarginDb);
            interfered = interfered || figures.Harmful;
            load = figures.Harmful ? load : Math.Max(load, sumMw / Decibels.ToPower(limitDbm));
            if (allCases || figures.Harmful)
            {
                (aggregates ??= []).Add(ToResult(group, sumMw, limitDbm, figures));
                threshold = figures.Harmful && ThresholdOf(sumMw, limitDbm, figures) is var own ? threshold?.Within(own) ?? own : threshold;
            }
        }

        aggregates?.Sort((left, right) => (left.FrequencyMHz, left.Polarization).CompareTo((right.FrequencyMHz, right.Polarization)));
        CaseResult[] cases = listed.Count == 0 ? [] : [.. listed.Select(new CaseResults(network, victim).Of)];
        Array.Sort(cases, (left, right) => string.CompareOrdinal(left.Interferer, right.Interferer));
        var quality = Quality(FarFieldMw);
        return new Verdict
        {
            Receiver = new ReceiverResult
            {
                Victim = victim.Name,
                WorstMarginDb = worstMarginDb,
                Interfered = interfered,
                CarrierToInterferenceDb = quality?.CarrierToInterferenceDb,
                ThresholdDegradationDb = quality?.DegradationDb,
                Culprits = interfered ? Culprits(cases, aggregates ?? []) : null,
            },
            CaseCount = caseCount,
            Cases = cases,
            Aggregates = aggregates ?? Verdict.Untouched.Aggregates,
            AggregateLoad = load,
            RecomputeThreshold = threshold ?? default,
            BoundMw = boundMw,
            Gaps =
                IsInDoubt ? [.. gaps, .. gapsUnderBounds]
                : gaps.Count > 0 ? gaps.ToArray()
                : Verdict.Untouched.Gaps,
        };
    }

    private void Sum(in Case found)
    {
        var powerMw = Decibels.ToPower(found.LevelDbm);
        if (found.Path is { Model: not PathModel.P452 } path)
        {
            var isInSum = path.Model is PathModel.Bound && found.Kind is CaseKind.FarField;
            boundMw += isInSum ? powerMw : 0;
            if (path.Gap is { } lack && (isInSum || path.Model is PathModel.FreeSpace))
            {
                (isInSum ? gapsUnderBounds : gaps).Add(new(found.Interferer, lack));
            }
        }

        switch (found.Kind)
        {
            case CaseKind.SameTower:
                sameTowerMw += powerMw;
                break;
            case CaseKind.SharedPath:
                sharedPathMw += powerMw;
                break;
            default:
                var group = method.GroupOf(found.Interferer);
                farField.Add((found.Interferer, group, powerMw));
                StrongestFarFieldMw = Math.Max(StrongestFarFieldMw, powerMw);
                AddToSum(group, powerMw);
                break;
        }
    }

    private void AddToSum(AggregateGroup group, double powerMw)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(sumsMw, group, out _) += powerMw;
        FarFieldMw += powerMw;
    }

    private (double CarrierToInterferenceDb, double DegradationDb)? Quality(double farFieldMw) =>
        (levels ??= method.LevelsOf(victim)) is { } own
            ? (
                Reported(own.CarrierDbm - Decibels.FromPower(farFieldMw + sameTowerMw + sharedPathMw)),
                Reported(Decibels.FromPower(1 + (farFieldMw + sameTowerMw) / Decibels.ToPower(own.NoiseFloorDbm)))
            )
            : null;

    private AggregateResult ToResult(AggregateGroup group, double sumMw, double limitDbm, SumFigures figures) =>
        new()
        {
            Victim = victim.Name,
            FrequencyMHz = group.FrequencyMHz,
            Polarization = group.Polarization,
            LevelDbm = figures.LevelDbm,
            LimitDbm = Reported(limitDbm),
            MarginDb = figures.MarginDb,
            Harmful = figures.Harmful,
            Contributors = figures.Harmful ? Contributors(group, sumMw) : null,
        };

    private string[] Contributors(AggregateGroup group, double sumMw)
    {
        strong.Clear();
        foreach (var member in farField)
        {
            if (member.Group == group)
            {
                strong.Add((member.Interferer.Name, member.PowerMw));
            }
        }

        var minMw = Math.Min(ContributorShare * sumMw, strong.Max(member => member.PowerMw));
        runnerUpMw = strong.Max(member => member.PowerMw < minMw ? member.PowerMw : 0);
        strong.RemoveAll(member => member.PowerMw < minMw);
        strong.Sort(
            (left, right) =>
                left.PowerMw == right.PowerMw ? string.CompareOrdinal(left.Name, right.Name) : right.PowerMw.CompareTo(left.PowerMw)
        );
        return [.. strong.Select(member => member.Name)];
    }

    /// <summary>For the sum whose contributors were found last.</summary>
    private RecomputeThreshold ThresholdOf(double sumMw, double limitDbm, SumFigures figures)
    {
        const double HalfDigitDb = 0.0005;
        var levelDbm = Decibels.FromPower(sumMw);
        var overLevelDb = levelDbm - figures.LevelDbm;
        var overMarginDb = figures.MarginDb - (limitDbm - levelDbm);
        var upDb = HalfDigitDb - Math.Max(overLevelDb, overMarginDb);
        var downDb = HalfDigitDb + Math.Min(overLevelDb, overMarginDb);

        // The weakest contributor must keep its tenth or, if it is the only one, stay the strongest. No other may come to a tenth.
        var weakestMw = strong[^1].PowerMw;
        var riseMw = strong.Count == 1 ? weakestMw / 2 : weakestMw / ContributorShare - sumMw;
        var fallMw = Math.Min(weakestMw / 2, sumMw - Math.Max(runnerUpMw, strongestMinorMw) / ContributorShare);
        // What is known for sure must stay over the limit.
        fallMw = Math.Min(fallMw, sumMw - boundMw - Decibels.ToPower(limitDbm));
        var doubtMw = 2 * VectorScreen.Tolerance * sumMw;
        return new(
            Math.Min(sumMw * (Decibels.ToPower(upDb) - 1), riseMw) - doubtMw,
            Math.Min(sumMw * (1 - Decibels.ToPower(-downDb)), fallMw) - doubtMw
        );
    }

    private string[] Culprits(CaseResult[] cases, List<AggregateResult> aggregates)
    {
        names.Clear();
        names.AddRange(
            (cases.Length < 2 ? cases.AsEnumerable() : cases.OrderBy(found => found.MarginDb))
                .Where(found => found.Harmful)
                .Select(found => found.Interferer)
        );
        foreach (var sum in aggregates.Count < 2 ? aggregates.AsEnumerable() : aggregates.OrderBy(sum => sum.MarginDb))
        {
            names.AddRange(sum.Contributors?.Where(name => !names.Contains(name)) ?? []);
        }

        return [.. names];
    }

    private readonly record struct SumFigures(double LevelDbm, double MarginDb, bool Harmful)
    {
        public static SumFigures Of(double sumMw, double limitDbm)
        {
            var levelDbm = Decibels.FromPower(sumMw);
            return new(Reported(levelDbm), Reported(limitDbm - levelDbm), levelDbm > limitDbm);
        }
    }
}
