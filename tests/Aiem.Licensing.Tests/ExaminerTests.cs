using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;

namespace Aiem.Licensing.Tests;

public class ExaminerTests
{
    private static readonly AnalysisOptions Plainly = new() { AllCases = true };

    public static MatrixTheoryData<AnalysisMethod, int> Registers { get; } =
        new([AnalysisMethod.Classic, AnalysisMethod.FreeSpace], [1, 2, 3, 4, 5]);

    /// <summary>The expectation comes from two whole analyses, with and without the application, and the definition of causing harm.</summary>
    [Theory]
    [MemberData(nameof(Registers))]
    public void The_causes_are_the_harm_that_the_application_adds_to_what_is_ahead_of_it(AnalysisMethod method, int seed)
    {
        var study = new RandomRegister(seed, method, linkCount: 36).Study;
        var licensed = study.Links.Where(link => link.Status is LinkStatus.Licensed).ToList();
        List<Link> filed =
        [
            .. study
                .Links.Except(licensed)
                .Reverse()
                .Select((link, index) => index % 4 == 0 ? link with { Replaces = licensed[index % licensed.Count].Id } : link),
        ];

        var queue = TestRegisters.Of(study, [.. filed, .. licensed]).Queue(after: 0).ToList();

        Assert.Equal(filed, queue.Select(waiting => waiting.Link));
        foreach (var (place, application) in filed.Index())
        {
            Link[] ahead = [.. licensed.Where(link => link.Id != application.Replaces), .. filed.Take(place)];
            var (without, with) = (
                Analyzer.Analyze(study with { Links = ahead }, Plainly),
                Analyzer.Analyze(study with { Links = [.. ahead, application] }, Plainly)
            );
            string[] expected =
            [
                .. with
                    .Cases.Where(found => found.Harmful && (IsOwn(found.Victim) || IsOwn(found.Interferer)))
                    .Select(found => $"{found.Victim} {found.Interferer} {found.MarginDb}"),
                .. with.Aggregates.Where(sum => sum.Harmful && IsNew(sum)).Select(sum => $"{sum.Victim}  {sum.MarginDb}"),
            ];

            var examination = Examiner.Examine(queue[place], new()).Examination;

            Assert.Equal(
                expected.Order(),
                examination
                    .Causes.Where(cause => cause.Victim is not null)
                    .Select(cause => $"{cause.Victim} {cause.Interferer} {cause.MarginDb}")
                    .Order()
            );
            Assert.Equal(expected.Length > 0, examination.Outcome is ExaminationOutcome.Harmful);
            Assert.Equal(examination.CauseCount == 0, examination.Outcome is ExaminationOutcome.Clear);
            Assert.False(examination.Outcome is ExaminationOutcome.Clear && with.NotEvaluated.Any(gap => gap.Subject == application.Id));

            bool IsOwn(string end) => LinkEnd.Parse(end).LinkId == application.Id;

            bool IsNew(AggregateResult sum) =>
                without.Aggregates.SingleOrDefault(old =>
                    (old.Victim, old.FrequencyMHz, old.Polarization) == (sum.Victim, sum.FrequencyMHz, sum.Polarization)
                )
                    is not { Harmful: true } before
                || sum.LevelDbm > before.LevelDbm + 0.1;
        }
    }

    /// <summary>The same, but a sum's figures include bounds there, so the expectation reads all the terrain and names only the receivers.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Over_terrain_the_victims_are_those_that_two_whole_analyses_show(int seed)
    {
        var study = new RandomRegister(seed, AnalysisMethod.P452, linkCount: 20).Study;
        var exactly = Plainly with { Unscreened = true };
        var queue = TestRegisters.Of(study).Queue(after: 0).ToList();

        Assert.NotEmpty(queue);
        foreach (var waiting in queue)
        {
            var without = Analyzer.Analyze(waiting.Ahead, exactly).Aggregates.ToDictionary(sum => sum.Victim);
            var with = Analyzer.Analyze(waiting.Ahead.With([waiting.Link], []).Network, exactly);
            var byCases = with.Cases.Where(found => found.Harmful && (IsOwn(found.Victim) || IsOwn(found.Interferer)));
            var bySums = with.Aggregates.Where(sum => sum.Harmful && IsNew(sum));
            var expected = byCases.Select(found => found.Victim).Union(bySums.Select(sum => sum.Victim));

            Assert.Equal(expected.Order(StringComparer.Ordinal), Examiner.Examine(waiting, new()).Victims);

            bool IsOwn(string end) => LinkEnd.Parse(end).LinkId == waiting.Link.Id;

            bool IsNew(AggregateResult sum) =>
                without.GetValueOrDefault(sum.Victim) is not { Harmful: true } before || sum.LevelDbm > before.LevelDbm + 0.1;
        }
    }

    [Fact]
    public void Only_a_technical_change_loses_the_place_in_the_queue()
    {
        var (first, second) = (Make.Eastward("first", 0), Make.Eastward("second", 100));
        var register = TestRegisters.Of(Make.Study(null), [first, second]);

        Assert.All(
            [
                first with
                {
                    CallSign = "CX1",
                },
                first with
                {
                    B = first.B with { Site = "Cerro" },
                },
                first with
                {
                    Notes = new Dictionary<string, string>(),
                },
                first with
                {
                    ExpiresAt = DateTimeOffset.MaxValue,
                },
            ],
            changed => Assert.Equal(["first", "second"], QueueAfter(changed))
        );
        Assert.All(
            [
                first with
                {
                    Licensee = "Other",
                },
                first with
                {
                    Replaces = "old",
                },
                first with
                {
                    Polarization = Polarization.H,
                },
                first with
                {
                    B = first.B with { Receiver = new() { NoiseFigureDb = 3 } },
                },
            ],
            changed => Assert.Equal(["second", "first"], QueueAfter(changed))
        );
        Assert.Equal(["second"], QueueAfter(first with { Status = LinkStatus.Licensed }));

        IEnumerable<string> QueueAfter(Link changed) =>
            register
                .After(
                    InputBatch.Of([
                        new LinkChanged
                        {
                            Position = 3,
                            Before = first,
                            After = changed,
                            Reason = "",
                        },
                    ])
                )
                .Queue(after: 0)
                .Select(waiting => waiting.Link.Id);
    }
}
