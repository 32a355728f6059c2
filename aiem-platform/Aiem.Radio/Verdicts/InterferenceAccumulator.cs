using System.Runtime.InteropServices;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Verdicts;

/// <summary>Adds one receiver's cases up to its verdict. It is reused from receiver to receiver, by one thread.</summary>
internal sealed class InterferenceAccumulator(Network network, bool allCases)
{
    /// <summary>The greatest error, as a share of the power, that the cases given to <see cref="AddEstimated"/> may have.</summary>
    public const double EstimateTolerance = 3e-6;

    private readonly InterferenceMethod method = network.Method;
    private readonly List<Case> listed = [];
    private readonly List<FarFieldPower> farField = [];
    private readonly Dictionary<AggregateGroup, double> sumsMw = [];
    private readonly ContributorFinder contributorFinder = new();
    private readonly List<PathGap> gaps = [];
    private readonly List<PathGap> gapsUnderBounds = [];
    private Terminal victim = null!;
    private bool computesExactly;
    private double boundMw;
    private ReceiverLevels? levels;
    private double worstCaseMarginDb;
    private double sameTowerMw;
    private double sharedPathMw;
    private double strongestEstimatedMw;
    private int caseCount;

    public double FarFieldMw { get; private set; }

    public double StrongestFarFieldMw { get; private set; }

    /// <summary>Whether the sum is over its limit only if the cases that were screened reach their bounds.</summary>
    private bool IsInDoubt
    {
        get
        {
            if (boundMw == 0)
            {
                return false;
            }

            // The factors keep rounding from deciding a sum that lies on its limit.
            var limitMw = Decibels.ToPower(method.AggregateLimitDbm(victim, default));
            return FarFieldMw > 0.999_999 * limitMw && FarFieldMw - boundMw <= 1.000_001 * limitMw;
        }
    }

    /// <summary>Adds a receiver's cases up and, if that leaves its sum in doubt, does so again with each of them computed in full.</summary>
    /// <param name="unscreened">Whether to compute them in full from the start.</param>
    public Verdict Judge(Terminal receiver, bool unscreened, Action<Terminal> addCases)
    {
        Start(receiver, exactly: unscreened);
        addCases(receiver);
        if (unscreened || !IsInDoubt)
        {
            return Conclude();
        }

        Start(receiver, exactly: true);
        addCases(receiver);

        // A later change is tried by its bounds, which say nothing of an exact sum.
        return Conclude() with
        {
            RecomputeThreshold = RecomputeThreshold.AnyChange,
        };
    }

    /// <param name="exactly">Whether a case that comes as a bound is computed in full.</param>
    public void Start(Terminal receiver, bool exactly = false)
    {
        computesExactly = exactly;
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
        strongestEstimatedMw = 0;
        FarFieldMw = 0;
        StrongestFarFieldMw = 0;
    }

    public void Add(Case found)
    {
        if (computesExactly)
        {
            found = method.ComputeExactly(found);
        }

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
    public void AddEstimated(int count, double powerMw, double strongestMw)
    {
        caseCount += count;
        strongestEstimatedMw = strongestMw;
        if (count > 0)
        {
            AddToSum(default, powerMw);
        }
    }

    /// <summary>For a method with one sum: whether, with this estimated power added, an error of so much in it could move no digit.</summary>
    public bool IsSettled(double estimatedMw, double errorMw)
    {
        var sumMw = FarFieldMw + estimatedMw;
        if (sumMw == 0)
        {
            return true;
        }

        var minMw = sumMw - errorMw;
        var maxMw = sumMw + errorMw;
        foreach (var member in farField)
        {
            var mayContribute = member.PowerMw >= ContributorFinder.Share * minMw;
            var surelyContributes = member.PowerMw >= ContributorFinder.Share * maxMw;
            if (mayContribute != surelyContributes)
            {
                return false;
            }
        }

        var limitDbm = method.AggregateLimitDbm(victim, default);
        return SumFigures.Of(minMw, limitDbm) == SumFigures.Of(maxMw, limitDbm) && Quality(minMw) == Quality(maxMw);
    }

    public Verdict Conclude()
    {
        if (caseCount == 0)
        {
            return Verdict.Untouched;
        }

        var sums = ConcludeSums();
        var cases = ListedCases();
        var interfered = worstCaseMarginDb < 0 || sums.AreHarmful;
        var quality = Quality(FarFieldMw);
        return new Verdict
        {
            Receiver = new ReceiverResult
            {
                Victim = victim.Name,
                WorstMarginDb = Math.Min(Reported(worstCaseMarginDb), sums.WorstMarginDb),
                Interfered = interfered,
                CarrierToInterferenceDb = quality?.CarrierToInterferenceDb,
                ThresholdDegradationDb = quality?.DegradationDb,
                Culprits = interfered ? contributorFinder.Culprits(cases, sums.Listed) : null,
            },
            CaseCount = caseCount,
            Cases = cases,
            Aggregates = sums.Listed,
            AggregateLoad = sums.Load,
            RecomputeThreshold = sums.Threshold,
            BoundMw = boundMw,
            Gaps = Gaps(),
        };
    }

    private ConcludedSums ConcludeSums()
    {
        var worstMarginDb = double.PositiveInfinity;
        var load = 0.0;
        RecomputeThreshold? threshold = null;
        List<AggregateResult>? results = null;
        foreach (var (group, sumMw) in sumsMw)
        {
            var limitDbm = method.AggregateLimitDbm(victim, group);
            var figures = SumFigures.Of(sumMw, limitDbm);
            worstMarginDb = Math.Min(worstMarginDb, figures.MarginDb);
            string[]? contributorNames = null;
            if (figures.Harmful)
            {
                var contributors = contributorFinder.Find(farField, group, sumMw, strongestEstimatedMw);
                var own = RecomputeThreshold.Of(sumMw, boundMw, limitDbm, contributors);
                threshold = threshold?.Min(own) ?? own;
                contributorNames = contributors.Names;
            }
            else
            {
                load = Math.Max(load, sumMw / Decibels.ToPower(limitDbm));
            }

            if (allCases || figures.Harmful)
            {
                results ??= [];
                results.Add(ToResult(group, limitDbm, figures, contributorNames));
            }
        }

        results?.Sort((left, right) => (left.FrequencyMHz, left.Polarization).CompareTo((right.FrequencyMHz, right.Polarization)));
        return new(results ?? Verdict.Untouched.Aggregates, worstMarginDb, AreHarmful: threshold is not null, load, threshold ?? default);
    }

    private CaseResult[] ListedCases()
    {
        if (listed.Count == 0)
        {
            return [];
        }

        CaseResult[] cases = [.. listed.Select(new CaseResults(network, victim).Of)];
        Array.Sort(cases, (left, right) => string.CompareOrdinal(left.Interferer, right.Interferer));
        return cases;
    }

    /// <summary>Missing terrain under a case that its bound clears matters only if the sum turns on that bound.</summary>
    private IReadOnlyList<PathGap> Gaps()
    {
        if (IsInDoubt)
        {
            return [.. gaps, .. gapsUnderBounds];
        }

        return gaps.Count > 0 ? gaps.ToArray() : Verdict.Untouched.Gaps;
    }

    private void Sum(in Case found)
    {
        var powerMw = Decibels.ToPower(found.LevelDbm);
        if (found.Gap is { } lack)
        {
            gaps.Add(new(found.Interferer, lack));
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
                SumFarField(found, powerMw);
                break;
        }
    }

    private void SumFarField(in Case found, double powerMw)
    {
        if (found.Path is { Model: PathModel.Bound } path)
        {
            boundMw += powerMw;
            if (path.Gap is not null)
            {
                gapsUnderBounds.Add(new(found.Interferer, path.Gap));
            }
        }

        var group = method.GroupOf(found.Interferer);
        farField.Add(new(found.Interferer, group, powerMw));
        StrongestFarFieldMw = Math.Max(StrongestFarFieldMw, powerMw);
        AddToSum(group, powerMw);
    }

    private void AddToSum(AggregateGroup group, double powerMw)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(sumsMw, group, out _) += powerMw;
        FarFieldMw += powerMw;
    }

    private (double CarrierToInterferenceDb, double DegradationDb)? Quality(double farFieldMw)
    {
        levels ??= method.LevelsOf(victim);
        if (levels is not { } own)
        {
            return null;
        }

        var carrierToInterferenceDb = own.CarrierDbm - Decibels.FromPower(farFieldMw + sameTowerMw + sharedPathMw);
        var degradationDb = Decibels.FromPower(1 + (farFieldMw + sameTowerMw) / Decibels.ToPower(own.NoiseFloorDbm));
        return (Reported(carrierToInterferenceDb), Reported(degradationDb));
    }

    private AggregateResult ToResult(AggregateGroup group, double limitDbm, SumFigures figures, string[]? contributors) =>
        new()
        {
            Victim = victim.Name,
            FrequencyMHz = group.FrequencyMHz,
            Polarization = group.Polarization,
            LevelDbm = figures.LevelDbm,
            LimitDbm = Reported(limitDbm),
            MarginDb = figures.MarginDb,
            Harmful = figures.Harmful,
            Contributors = contributors,
        };

    private readonly record struct ConcludedSums(
        IReadOnlyList<AggregateResult> Listed,
        double WorstMarginDb,
        bool AreHarmful,
        double Load,
        RecomputeThreshold Threshold
    );
}
