using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using static Aiem.Testing.Make;

namespace Aiem.Radio.Tests;

public class LiveAnalysisTests
{
    public static TheoryData<int, AnalysisMethod> Seeds { get; } = Analyses.Seeds(10);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Ranges_that_split_the_receivers_find_together_what_a_fresh_analysis_does(int seed, AnalysisMethod method)
    {
        // The first split lies on a channel, and between the two halves of its band.
        var register = new RandomRegister(seed, method, 20);
        LiveAnalysis[] parts =
        [
            new(new(0, 6028), Hills.Rolling),
            new(new(6028, 12_000), Hills.Rolling),
            new(new(12_000, null), Hills.Rolling),
        ];
        Array.ForEach(parts, part => part.Apply(register.Study.Links, register.Study.Patterns, register.Rules));

        for (var step = 0; step < 40; step++)
        {
            var (link, pattern, rules) = register.Change();
            Array.ForEach(parts, part => part.Apply(link is null ? [] : [link], pattern is null ? [] : [pattern], rules));

            Assert.Equal(
                AlertsIn(Analyzer.Analyze(Network.Of(register.Study, Hills.Rolling))).Order(),
                parts.SelectMany(part => part.Interfered.Select(victim => Describe(part.HarmTo(victim)!))).Order()
            );
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void After_every_batch_of_random_changes_the_harm_equals_a_fresh_analysis(int seed, AnalysisMethod method)
    {
        var register = new RandomRegister(seed, method, 20);
        var live = new LiveAnalysis(terrain: Hills.Rolling);
        var told = new SortedDictionary<string, string>(StringComparer.Ordinal);
        Follow(live.Apply(register.Study.Links, register.Study.Patterns, register.Rules));

        for (var step = 0; step < 120; step++)
        {
            var batch = Enumerable.Range(0, 1 + step % 3).Select(_ => register.Change()).ToList();
            Follow(
                live.Apply(
                    batch.Select(change => change.Link).OfType<Link>(),
                    [.. batch.Select(change => change.Pattern).OfType<Pattern>()],
                    batch.Select(change => change.Rules).LastOrDefault(rules => rules is not null)
                )
            );

            var fresh = Analyzer.Analyze(Network.Of(register.Study, Hills.Rolling));
            Assert.Equal(AlertsIn(fresh), told.Values);
            Assert.Equal(fresh.NotEvaluated, PathGaps.Merge(NotEvaluatedLinks.In(live.Network), live.Gaps.Links));
        }

        // Only the receivers that it names are looked at, as the engine does.
        void Follow(HashSet<string> concerned)
        {
            foreach (var victim in concerned)
            {
                told.Remove(victim);
                if (live.HarmTo(victim) is { } harm)
                {
                    told[victim] = Describe(harm);
                }
            }
        }
    }

    [Fact]
    public void Harmless_arrivals_that_add_up_raise_the_alert_when_their_sum_passes_the_limit()
    {
        // Each is 10.2 dB under the limit, so ten stay under it and eleven do not.
        var quiet = Eastward("", -90) with { A = Station(0, -90, 6000) with { TxPowerDbm = -100.2 - 80 + FreeSpaceDb(100, 6000) } };
        var live = Started(Study(Classic, Eastward("V", 0)));

        var harmed = Enumerable
            .Range(1, 12)
            .Select(count => live.Apply([quiet with { Id = $"I{count}" }], [], null).Contains("V/b"))
            .ToList();

        Assert.Equal(10, harmed.IndexOf(true));
    }

    [Fact]
    public void Arrivals_too_faint_to_move_a_digit_one_by_one_still_move_it_together()
    {
        // Each adds a 50,000th to the sum, which is 0.000087 dB.
        var loud = Eastward("I", -90) with { A = Station(0, -90, 6000) with { TxPowerDbm = -10 } };
        var faint = loud with { A = loud.A with { TxPowerDbm = -10 - 46.9897 } };
        var live = Started(Study(null, Eastward("V", 0), loud));
        var first = live.HarmTo("V/b")!.Aggregates[0].LevelDbm;

        var changes = Enumerable
            .Range(0, 100)
            .Count(index =>
            {
                var concerned = live.Apply([faint with { Id = $"F{index}" }], [], null);
                Assert.Equal(
                    Json(Analyzer.Analyze(live.Network).Aggregates.Where(sum => sum.Victim is "V/b")),
                    Json(live.HarmTo("V/b")!.Aggregates)
                );
                return concerned.Contains("V/b");
            });

        Assert.Equal(first + 0.0087, live.HarmTo("V/b")!.Aggregates[0].LevelDbm, 0.001);
        Assert.InRange(changes, 8, 30);
    }

    [Fact]
    public void Faint_departures_move_the_digits_as_a_fresh_analysis_does_and_mostly_cost_one_pair()
    {
        var loud = Eastward("I", -90) with { A = Station(0, -90, 6000) with { TxPowerDbm = -10 } };
        Link[] faint =
        [
            .. Enumerable.Range(0, 100).Select(index => loud with { Id = $"F{index}", A = loud.A with { TxPowerDbm = -10 - 46.9897 } }),
        ];
        var live = new LiveAnalysis();
        live.Apply([Eastward("V", 0), loud, .. faint], [Dish], null);

        var judgedAgain = faint.Count(link =>
        {
            var before = live.HarmTo("V/b");
            live.Apply([link with { Status = LinkStatus.Rejected }], [], null);
            Assert.Equal(
                Json(Analyzer.Analyze(live.Network).Aggregates.Where(sum => sum.Victim is "V/b")),
                Json(live.HarmTo("V/b")!.Aggregates)
            );
            return !ReferenceEquals(before, live.HarmTo("V/b"));
        });

        Assert.InRange(judgedAgain, 8, 30);
    }

    [Fact]
    public void A_new_link_under_the_classic_method_costs_only_its_own_pairs()
    {
        var live = Started(Study(Classic, [.. Enumerable.Range(0, 200).Select(Apart)]));
        var before = live.PairsComputed;

        live.Apply([Apart(200)], [], null);

        Assert.Equal(200 * 199, before);
        Assert.Equal(2 * 200, live.PairsComputed - before);
    }

    [Fact]
    public void A_changed_pattern_costs_only_the_pairs_of_the_links_that_use_it()
    {
        var own = Dish with { Id = "own" };
        var study = Study(Classic, [.. Enumerable.Range(0, 100).Select(Apart), Eastward("user", -50, 5000, own.Id)]);
        var live = Started(study with { Patterns = [Dish, own] });
        var before = live.PairsComputed;

        live.Apply([], [own with { Curves = own.Curves with { Co = [new(0, -1)] } }], null);

        Assert.Equal(2 * 100, live.PairsComputed - before);
    }

    [Fact]
    public void A_link_out_of_everyones_reach_costs_nothing()
    {
        var live = Started(Study(null, Eastward("A", 0), Eastward("B", 30), Eastward("C", 60)));
        var before = live.PairsComputed;

        live.Apply([Eastward("far", 900), Eastward("other band", 15, 11_000)], [], null);

        Assert.Equal((6, 6), (before, live.PairsComputed));
    }

    [Fact]
    public void A_bulk_import_into_a_standing_register_alters_the_alerts_of_those_it_reaches()
    {
        var live = Started(Study(null, Eastward("V", 0)));

        var concerned = live.Apply([Eastward("I", -90), .. Enumerable.Range(1, 1100).Select(Apart)], [], null);

        Assert.Contains("V/b", concerned);
        Assert.Equal(["I/a"], live.HarmTo("V/b")!.Receiver!.Culprits);
    }

    private static IEnumerable<string> AlertsIn(Report report) =>
        report
            .Receivers.Where(receiver => receiver.Interfered)
            .Select(receiver =>
                Describe(
                    receiver,
                    report.Cases.Where(found => found.Victim == receiver.Victim),
                    report.Aggregates.Where(sum => sum.Victim == receiver.Victim)
                )
            );

    private static string Describe(Verdict harm) => Describe(harm.Receiver!, harm.Cases, harm.Aggregates);

    /// <summary>All that an alert tells. A receiver's C/I and degradation are not part of it, and harmless arrivals do not update them.</summary>
    private static string Describe(ReceiverResult receiver, IEnumerable<CaseResult> cases, IEnumerable<AggregateResult> sums) =>
        Json(
            new
            {
                receiver.Victim,
                receiver.WorstMarginDb,
                receiver.Culprits,
                cases,
                sums,
            }
        );

    /// <summary>Links that are too far apart in frequency to harm each other.</summary>
    private static Link Apart(int index) => Eastward($"L{index}", 15 * index, 6000 + 200 * index);

    private static LiveAnalysis Started(Study study)
    {
        var live = new LiveAnalysis();
        live.Apply(study.Links, study.Patterns, study.Rules);
        return live;
    }
}
