using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Tests;

/// <summary>Every combination is analysed case by case, and judged here by the written rule on harm. No planning code takes part in that.</summary>
public class BruteForceTests
{
    private static readonly Channel[] Channels = [new() { LowMHz = 6000, HighMHz = 6252 }, new() { LowMHz = 6056, HighMHz = 6308 }];

    private static readonly Hills Downs = new(
        (latitudeDeg, longitudeDeg) => 50 + 30 * Math.Sin(40 * latitudeDeg) * Math.Cos(50 * longitudeDeg),
        spacingM: 4000
    );

    private static readonly ConcurrentDictionary<(AnalysisMethod Method, int Seed), List<Outcome>> KnownOutcomes = [];

    public static MatrixTheoryData<AnalysisMethod, int> Networks { get; } = new(Enum.GetValues<AnalysisMethod>(), Enumerable.Range(0, 20));

    [Theory]
    [MemberData(nameof(Networks))]
    public void Each_objective_equals_brute_force(AnalysisMethod method, int seed)
    {
        var study = SmallNetwork(method, seed);
        var outcomes = OutcomesOf(method, seed);
        var clean = outcomes.FindAll(outcome => outcome.Harms == 0);

        var leastHarm = Plan(study, PlanObjective.LeastHarm);
        Assert.Equal((PlanOutcome.Optimal, outcomes.Min(outcome => outcome.Harms)), (leastHarm.Outcome, leastHarm.Value));
        Assert.Equal(
            outcomes.Min(outcome => (outcome.Harms, outcome.Changes)).Changes,
            leastHarm.Assignments.Count(assignment => assignment.Changed)
        );

        foreach (
            var (objective, best) in new (PlanObjective, Func<double>)[]
            {
                (PlanObjective.FewestChanges, () => clean.Min(outcome => outcome.Changes)),
                (PlanObjective.FewestChannels, () => clean.Min(outcome => outcome.Pairs)),
                (PlanObjective.WidestMargin, () => clean.Max(outcome => outcome.MarginDb)),
            }
        )
        {
            var plan = Plan(study, objective);
            Assert.Equal(clean.Count == 0 ? PlanOutcome.Infeasible : PlanOutcome.Optimal, plan.Outcome);
            Assert.Equal(clean.Count == 0, plan.Blockers.Count > 0);
            if (clean.Count > 0)
            {
                Assert.Equal(best(), plan.Value ?? double.PositiveInfinity, 0.0011);
                Assert.Contains(clean, outcome => outcome.Assignments.SequenceEqual(plan.Assignments));
            }
        }
    }

    [Theory]
    [InlineData(AnalysisMethod.Classic)]
    [InlineData(AnalysisMethod.FreeSpace)]
    public void The_networks_have_hopeless_cases_and_ones_that_only_an_aggregate_spoils(AnalysisMethod method)
    {
        var all = Enumerable.Range(0, 20).Select(seed => OutcomesOf(method, seed)).ToList();

        Assert.InRange(all.Count(outcomes => outcomes.TrueForAll(outcome => outcome.Harms > 0)), 1, 12);
        Assert.Contains(all, outcomes => outcomes.Exists(outcome => outcome is { HarmfulCases: 0, Harms: > 0 }));
    }

    private static Plan Plan(Study study, PlanObjective objective) =>
        new FrequencyPlanner(Network.Of(study, Downs), new() { Objective = objective, Channels = Channels }).Run(
            TestContext.Current.CancellationToken
        );

    private static Study SmallNetwork(AnalysisMethod method, int seed)
    {
        var random = new Random(seed);
        var sites = Enumerable
            .Range(0, seed % 4 == 0 ? 7 : 30)
            .Select(_ => (North: 40 * random.NextDouble(), East: 40 * random.NextDouble()))
            .ToArray();
        var rules =
            method is AnalysisMethod.Classic
                ? Make.Classic with
                {
                    FarField = [new(0, -96, -93), new(56, -88, -85), new(150, 0, 5)],
                }
                : new()
                {
                    Method = method,
                    FreeSpace = new() { AggregateDegradationDb = seed % 2 == 0 ? 1.2 : 0.5 },
                };
        return Make.Study(
            rules,
            [
                .. Enumerable
                    .Range(0, 7)
                    .Select(number =>
                    {
                        var (from, channel) = (random.Next(sites.Length), Channels[random.Next(Channels.Length)]);
                        var (aMHz, bMHz) = random.Next(2) == 0 ? (channel.LowMHz, channel.HighMHz) : (channel.HighMHz, channel.LowMHz);
                        var link = Make.Link(
                            $"L{number}",
                            Station(from, aMHz),
                            Station((from + 1 + random.Next(sites.Length - 1)) % sites.Length, random.Next(5) == 0 ? null : bMHz),
                            (Polarization)random.Next(2)
                        );
                        return link with { Status = number < 3 ? LinkStatus.Proposed : LinkStatus.Licensed };
                    }),
            ]
        );

        Station Station(int site, double? txMHz) =>
            Make.Station(sites[site].North, sites[site].East, txMHz) with
            {
                AntennaHeightM = 30 + site,
                TxPowerDbm = txMHz is null ? null : random.Next(-8, 8),
            };
    }

    /// <summary>Worked out once, since both tests need them.</summary>
    private static List<Outcome> OutcomesOf(AnalysisMethod method, int seed) =>
        KnownOutcomes.GetOrAdd((method, seed), _ => Everything(SmallNetwork(method, seed)));

    private static List<Outcome> Everything(Study study)
    {
        Link[] licensed = [.. study.Links.Skip(3)];
        var network = Network.Of(study, Downs);
        var before = Sums(network.Method, CasesOf(network, licensed));
        return
        [
            .. from first in Tunings(study.Links[0])
            from second in Tunings(study.Links[1])
            from third in Tunings(study.Links[2])
            select Judge(study, network, [first, second, third], licensed, before),
        ];
    }

    private static IEnumerable<Link> Tunings(Link link) =>
        from channel in Channels
        from frequencies in new[] { (A: channel.LowMHz, B: channel.HighMHz), (A: channel.HighMHz, B: channel.LowMHz) }
        from polarization in Enum.GetValues<Polarization>()
        select link with
        {
            Polarization = polarization,
            A = link.A with { TxFrequencyMHz = frequencies.A },
            B = link.B with { TxFrequencyMHz = link.B.TxFrequencyMHz is null ? null : frequencies.B },
        };

    private static Outcome Judge(
        Study study,
        Network network,
        Link[] planned,
        Link[] licensed,
        Dictionary<(string, AggregateGroup), (double Mw, double LimitMw)> before
    )
    {
        var touched = CasesOf(network, [.. planned, .. licensed])
            .FindAll(found => IsProposed(found.Victim) || IsProposed(found.Interferer));
        var (harmfulCases, marginDb) = (
            touched.Count(found => found.Harmful),
            touched.Select(found => found.MarginDb).Append(double.PositiveInfinity).Min()
        );
        var harms = harmfulCases;
        foreach (var (key, (addedMw, limitMw)) in Sums(network.Method, touched.Where(found => !found.Harmful)))
        {
            var beforeMw = before.GetValueOrDefault(key).Mw;
            if (beforeMw <= limitMw || 10 * Math.Log10(1 + addedMw / beforeMw) > 0.1)
            {
                harms += beforeMw + addedMw > limitMw ? 1 : 0;
                marginDb = Math.Min(marginDb, 10 * Math.Log10(limitMw / (beforeMw + addedMw)));
            }
        }

        Assignment[] assignments = [.. study.Links.Zip(planned, Assignment.Of)];
        var pairs = planned
            .Select(link =>
                Array.FindIndex(Channels, channel => channel.LowMHz == link.A.TxFrequencyMHz || channel.HighMHz == link.A.TxFrequencyMHz)
            )
            .Distinct()
            .Count();
        return new(assignments, harmfulCases, harms, assignments.Count(assignment => assignment.Changed), pairs, marginDb);

        static bool IsProposed(Terminal end) => end.Link.Status is LinkStatus.Proposed;
    }

    private static List<Case> CasesOf(Network network, Link[] links)
    {
        Hop[] hops = [.. links.Select(network.HopOf)];
        return
        [
            .. from victim in hops.SelectMany(hop => hop.Receivers)
            from interferer in hops.SelectMany(hop => hop.Transmitters)
            let found = network.Method.Judge(victim, interferer)
            where found is not null
            select network.Method.ComputeExactly(found.Value),
        ];
    }

    private static Dictionary<(string, AggregateGroup), (double Mw, double LimitMw)> Sums(
        InterferenceMethod method,
        IEnumerable<Case> cases
    ) =>
        cases
            .Where(found => found.Kind is CaseKind.FarField)
            .GroupBy(found => (found.Victim.Name, Group: method.GroupOf(found.Interferer)))
            .ToDictionary(
                sum => sum.Key,
                sum =>
                    (
                        sum.Sum(found => Math.Pow(10, found.LevelDbm / 10)),
                        Math.Pow(10, method.AggregateLimitDbm(sum.First().Victim, sum.Key.Group) / 10)
                    )
            );

    private sealed record Outcome(Assignment[] Assignments, int HarmfulCases, int Harms, int Changes, int Pairs, double MarginDb);
}
