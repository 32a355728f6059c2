using Aiem.Formats;
using Aiem.Radio.Analysis;

namespace Aiem.Radio.Tests;

/// <summary>A week of real licences, against an independent implementation of the free-space method.</summary>
public class FccWeekTests
{
    private static Study Week => new StudyFiles([SharedData.PathOf("data/fcc-uls/week-merged")]).Load().Study;

    [Fact]
    public void The_counts_are_the_published_ones() =>
        Assert.Equal(
            new()
            {
                Links = 4565,
                Cases = 46_679,
                HarmfulCases = 562,
                InterferedReceivers = 429,
                NotEvaluated = 50,
            },
            Analyzer.Analyze(Week).Summary
        );

    [Fact]
    public void Every_receivers_worst_margin_matches()
    {
        var expected = Repository.Table(SharedData.PathOf("data/fcc-uls/expected-receivers.csv"));
        var margins = Analyzer.Analyze(Week).Receivers.ToDictionary(receiver => receiver.Victim, receiver => receiver.WorstMarginDb);

        Assert.Equal(expected.Count, margins.Count);
        Assert.All(expected, row => Assert.Equal(double.Parse(row["worstMarginDb"]), margins[row["victim"]], 0.05));
    }

    [Fact]
    public void Every_case_within_10_dB_of_its_limit_matches()
    {
        var expected = Repository.Table(SharedData.PathOf("data/fcc-uls/expected-cases.csv"));
        var cases = Analyses
            .AllCases(Week)
            .Cases.Where(found => found.MarginDb < 10)
            .ToDictionary(found => (found.Victim, found.Interferer));

        Assert.Equal(expected.Count, cases.Count);
        Assert.All(expected, row =>
        {
            var found = cases[(row["victim"], row["interferer"])];
            Assert.Equal((row["kind"], bool.Parse(row["harmful"])), (AiemJson.NameOf(found.Kind), found.Harmful));
            Assert.Equal(double.Parse(row["levelDbm"]), found.LevelDbm, 0.05);
            Assert.Equal(double.Parse(row["limitDbm"]), found.LimitDbm, 0.05);
        });
    }
}
