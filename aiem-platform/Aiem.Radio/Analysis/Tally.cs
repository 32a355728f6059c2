using System.Runtime.InteropServices;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using static Aiem.Radio.Analysis.Rounding;

namespace Aiem.Radio.Analysis;

/// <summary>Adds one receiver's cases up to its verdict. It is reused from receiver to receiver, by one thread.</summary>
internal sealed class Tally(InterferenceMethod method, bool allCases)
{
    /// <summary>The share of a harmful sum from which a transmitter is named as contributing to it.</summary>
    public const double ContributorShare = 0.1;

    private readonly List<Case> listed = [];
    private readonly List<(Terminal Interferer, AggregateGroup Group, double PowerMw)> farField = [];
    private readonly Dictionary<AggregateGroup, double> sumsMw = [];
    private double worstCaseMarginDb;
    private double sameTowerMw;
    private double sharedPathMw;
    private int caseCount;

    public void Clear()
    {
        listed.Clear();
        farField.Clear();
        sumsMw.Clear();
        (worstCaseMarginDb, sameTowerMw, sharedPathMw, caseCount) = (double.PositiveInfinity, 0, 0, 0);
    }

    public void Add(in Case found)
    {
        caseCount++;
        worstCaseMarginDb = Math.Min(worstCaseMarginDb, found.MarginDb);
        if (allCases || found.Harmful)
        {
            listed.Add(found);
        }

        var powerMw = Decibels.ToPower(found.LevelDbm);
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
                CollectionsMarshal.GetValueRefOrAddDefault(sumsMw, group, out _) += powerMw;
                break;
        }
    }

    public Verdict Conclude(Terminal victim)
    {
        if (caseCount == 0)
        {
            return Verdict.Untouched;
        }

        var (worstMarginDb, load, farFieldMw) = (worstCaseMarginDb, 0.0, 0.0);
        List<AggregateResult> aggregates = [];
        foreach (var (group, sumMw) in sumsMw)
        {
            var (levelDbm, limitDbm) = (Decibels.FromPower(sumMw), method.AggregateLimitDbm(victim, group));
            var harmful = levelDbm > limitDbm;
            worstMarginDb = Math.Min(worstMarginDb, limitDbm - levelDbm);
            load = harmful ? load : Math.Max(load, Decibels.ToPower(levelDbm - limitDbm));
            farFieldMw += sumMw;
            if (allCases || harmful)
            {
                aggregates.Add(
                    new AggregateResult
                    {
                        Victim = victim.Name,
                        FrequencyMHz = group.FrequencyMHz,
                        Polarization = group.Polarization,
                        LevelDbm = Reported(levelDbm),
                        LimitDbm = Reported(limitDbm),
                        MarginDb = Reported(limitDbm - levelDbm),
                        Harmful = harmful,
                        Contributors = harmful ? Contributors(group, sumMw) : null,
                    }
                );
            }
        }

        listed.Sort((left, right) => string.CompareOrdinal(left.Interferer.Name, right.Interferer.Name));
        aggregates.Sort((left, right) => (left.FrequencyMHz, left.Polarization).CompareTo((right.FrequencyMHz, right.Polarization)));
        var cases = listed.ConvertAll(ToResult);
        return new Verdict
        {
            Receiver = Receiver(victim, worstMarginDb, farFieldMw) with
            {
                Culprits = worstMarginDb < 0 ? Culprits(cases, aggregates) : null,
            },
            CaseCount = caseCount,
            Cases = cases,
            Aggregates = aggregates,
            AggregateLoad = load,
        };
    }

    public static CaseResult ToResult(Case found) =>
        new()
        {
            Victim = found.Victim.Name,
            Interferer = found.Interferer.Name,
            Kind = found.Kind,
            DistanceKm = Reported(found.DistanceKm),
            FrequencyOffsetMHz = Math.Round(found.OffsetMHz, 6),
            LevelDbm = Reported(found.LevelDbm),
            LimitDbm = Reported(found.LimitDbm),
            MarginDb = Reported(found.MarginDb),
            Harmful = found.Harmful,
        };

    private ReceiverResult Receiver(Terminal victim, double worstMarginDb, double farFieldMw)
    {
        var result = new ReceiverResult
        {
            Victim = victim.Name,
            WorstMarginDb = Reported(worstMarginDb),
            Interfered = worstMarginDb < 0,
        };
        return method.LevelsOf(victim) is not { } levels
            ? result
            : result with
            {
                CarrierToInterferenceDb = Reported(levels.CarrierDbm - Decibels.FromPower(farFieldMw + sameTowerMw + sharedPathMw)),
                ThresholdDegradationDb = Reported(
                    Decibels.FromPower(1 + (farFieldMw + sameTowerMw) / Decibels.ToPower(levels.NoiseFloorDbm))
                ),
            };
    }

    private string[] Contributors(AggregateGroup group, double sumMw)
    {
        var members = farField.Where(member => member.Group == group);
        var leastMw = Math.Min(ContributorShare * sumMw, members.Max(member => member.PowerMw));
        return
        [
            .. members
                .Where(member => member.PowerMw >= leastMw)
                .OrderByDescending(member => member.PowerMw)
                .ThenBy(member => member.Interferer.Name, StringComparer.Ordinal)
                .Select(member => member.Interferer.Name),
        ];
    }

    private static string[] Culprits(List<CaseResult> cases, List<AggregateResult> aggregates) =>
        [
            .. cases
                .Where(found => found.Harmful)
                .OrderBy(found => found.MarginDb)
                .Select(found => found.Interferer)
                .Union(aggregates.OrderBy(aggregate => aggregate.MarginDb).SelectMany(aggregate => aggregate.Contributors ?? [])),
        ];
}
