using Aiem.Licensing.Examining;
using Aiem.Radio.Analysis;
using static Aiem.Testing.Make;

namespace Aiem.Licensing.Tests;

public class StudyTests
{
    public static MatrixTheoryData<int, AnalysisMethod> Seeds { get; } = new([1, 2, 3, 4, 5, 6], Enum.GetValues<AnalysisMethod>());

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_study_gives_the_cases_and_sums_of_a_whole_analysis_that_its_links_touch(int seed, AnalysisMethod method)
    {
        var study = new RandomRegister(seed, method, 40).Study;
        Link[] tried = [study.Links[^1], study.Links[^2], study.Links[0] with { BandwidthMHz = 56 }];
        var whole = Analyzer.Analyze(
            study with
            {
                Links = [.. study.Links.Skip(1).SkipLast(2), .. tried],
            },
            new() { AllCases = true },
            Hills.Rolling
        );

        var report = Try(study with { Links = [.. study.Links.SkipLast(2)] }, tried, allCases: true);

        Assert.NotEmpty(report.Cases);
        Assert.Equal(
            whole.Cases.Where(found =>
                tried.Any(link => LinkEnd.Parse(found.Victim).LinkId == link.Id || LinkEnd.Parse(found.Interferer).LinkId == link.Id)
            ),
            report.Cases
        );
        Assert.Subset(whole.Aggregates.Select(Json).ToHashSet(), report.Aggregates.Select(Json).ToHashSet());
        Assert.Equal((3, report.Cases.Count), (report.Summary.Links, report.Summary.Cases));
    }

    // Each standing interferer is 0.5 dB under the single-entry limit, and four of them put the sum 0.33 dB under its own.
    [Theory]
    [InlineData(4, -10, false, false)]
    [InlineData(4, -1, true, true)]
    [InlineData(6, -10, true, false)]
    [InlineData(6, -8, true, true)]
    [InlineData(0, 1, true, true)]
    public void A_newcomer_answers_for_a_sum_only_if_it_tips_it_or_raises_it_by_a_tenth_of_a_decibel(
        int standing,
        double overLimitDb,
        bool interfered,
        bool causesHarm
    )
    {
        var report = Try(
            Study(null, [Eastward("V", 0), .. Enumerable.Range(0, standing).Select(index => Aimed($"S{index}", -0.5))]),
            [Aimed("new", overLimitDb)]
        );

        Assert.Equal(
            (interfered, causesHarm),
            (Assert.Single(report.Receivers, receiver => receiver.Victim == "V/b").Interfered, report.CausesHarm)
        );

        // Each points at the victim, while its own receiver, which is nearly deaf, troubles no verdict.
        static Link Aimed(string id, double overLimitDb) =>
            Link(
                id,
                Station(0, -90, 6000) with
                {
                    TxPowerDbm = -100.398 + overLimitDb + 0.46 - 80 + FreeSpaceDb(100, 6000),
                },
                Station(0, -80, null) with
                {
                    LineLossDb = 150,
                }
            ) with
            {
                Licensee = "One",
            };
    }

    [Fact]
    public void Harm_that_a_link_does_not_touch_is_not_its_concern()
    {
        var report = Try(Repository.SampleStudy("montevideo"), [Repository.SampleStudy("montevideo").Links[5]]);

        Assert.Equal((0, 40, false), (report.Summary.InterferedReceivers, report.Summary.Cases, report.CausesHarm));
    }

    [Fact]
    public void A_standing_link_that_cannot_be_judged_is_named_only_if_it_has_a_case_with_the_newcomer()
    {
        var study = Study(null, Eastward("near", 30, pattern: "gone"), Eastward("far", 900, pattern: "gone"));

        Assert.Equal("near", Assert.Single(Try(study, [Eastward("new", 0)]).NotEvaluated).Subject);
    }

    private static Report Try(Study standing, Link[] links, bool allCases = false) =>
        Examiner.Study(TestRegisters.Of(standing), links, [], new() { AllCases = allCases });
}
