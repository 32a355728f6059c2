using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;
using static Aiem.Testing.Make;

namespace Aiem.Licensing.Tests;

/// <summary>A study, an examination and a ranking ask the same checks, and so agree.</summary>
public class OneAnswerTests
{
    public static MatrixTheoryData<AnalysisMethod, int> Registers { get; } =
        new([AnalysisMethod.Classic, AnalysisMethod.FreeSpace], [1, 2, 3, 4]);

    [Theory]
    [MemberData(nameof(Registers))]
    [InlineData(AnalysisMethod.P452, 1)]
    [InlineData(AnalysisMethod.P452, 2)]
    [InlineData(AnalysisMethod.P452, 3)]
    public void The_verdict_without_a_report_is_that_of_a_study(AnalysisMethod method, int seed)
    {
        var network = Network.Of(new RandomRegister(seed, method, linkCount: 40).Study, Hills.Rolling);

        Assert.All(network.Hops, hop =>
        {
            var standing = new StandingNetwork(network, [hop.Link.Id]);
            var assessment = standing.Assess([hop.Link], new());
            var report = Examiner.Study(new Register(standing.Network, standing.Receivers, []), [hop.Link], [], new());

            Assert.Equal(report.CausesHarm, assessment.CausesHarm);
            Assert.Equal(report.NotEvaluated, assessment.NotEvaluated);
        });
    }

    // The table allows −90 dBm on the channel, and the two dishes of 40 dBi face each other over 100 km.
    [Theory]
    [InlineData(0.0003, true)]
    [InlineData(-0.0003, false)]
    public void A_margin_that_rounds_to_zero_is_judged_as_the_alerts_judge_it(double overLimitDb, bool isHarmful)
    {
        var victim = Eastward("victim", 0) with { Status = LinkStatus.Licensed };
        var sender = Station(0, -90, 6000) with { TxPowerDbm = -90 + overLimitDb - 80 + FreeSpaceDb(100, 6000) };
        var newcomer = Link("new", sender, Station(0, -80, null) with { LineLossDb = 150 });
        var study = Study(Classic, victim, newcomer);

        var examination = Examiner.Examine(TestRegisters.Of(study).FindApplication("new")!, new()).Examination;
        var tried = Examiner.Study(TestRegisters.Of(study, [victim]), [newcomer], [], new());

        Assert.Equal(isHarmful ? 1 : 0, Analyzer.Analyze(study).Summary.InterferedReceivers);
        Assert.Equal(isHarmful ? ExaminationOutcome.Harmful : ExaminationOutcome.Clear, examination.Outcome);
        Assert.Equal(isHarmful, tried.CausesHarm);
        Assert.Equal(0, examination.WorstMarginDb);
    }

    [Fact]
    public void Every_file_in_the_folder_of_checks_is_on_the_list()
    {
        var files = Directory.GetFiles(Repository.PathOf("aiem-platform/Aiem.Licensing/Checks"), "*.cs");

        Assert.NotEmpty(files);
        Assert.Equal(
            files.Select(Path.GetFileNameWithoutExtension).Order(),
            LicensingChecks.All.Select(check => check.GetType().Name).Order()
        );
        Assert.Distinct(LicensingChecks.All.Select(check => check.Order));
    }

    [Theory]
    [InlineData(ExaminationOutcome.Clear)]
    [InlineData(ExaminationOutcome.Unapproved, CauseKind.Unapproved)]
    [InlineData(ExaminationOutcome.NotEvaluated, CauseKind.NotEvaluated, CauseKind.Unapproved)]
    [InlineData(ExaminationOutcome.NotEvaluated, CauseKind.Unapproved, CauseKind.NotEvaluated)]
    [InlineData(ExaminationOutcome.Harmful, CauseKind.NotEvaluated, CauseKind.Unapproved, CauseKind.Aggregate)]
    [InlineData(ExaminationOutcome.Harmful, CauseKind.SameTower, CauseKind.NotEvaluated)]
    public void Harm_outranks_what_is_unknown_and_that_outranks_a_missing_approval(ExaminationOutcome expected, params CauseKind[] kinds) =>
        Assert.Equal(expected, LicensingChecks.OutcomeOf(kinds.Select(kind => new Cause { Kind = kind })));
}
