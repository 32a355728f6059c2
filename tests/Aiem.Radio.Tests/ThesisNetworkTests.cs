using Aiem.Formats;

namespace Aiem.Radio.Tests;

/// <summary>The two networks of the thesis, against an independent implementation and against the printed tables.</summary>
public class ThesisNetworkTests
{
    public static MatrixTheoryData<string, string> Inputs { get; } = new(["montevideo", "canonical"], ["json", "xlsx", "xls"]);

    [Theory]
    [MemberData(nameof(Inputs))]
    public void Every_case_matches_the_expected_file(string network, string format)
    {
        var report = Analyze(network, format);
        var expected = Repository.Table(Repository.Sample(network, "expected-cases.csv"));

        Assert.Equal(120, expected.Count);
        Assert.Equal(expected.Count, report.Cases.Count);
        Assert.All(expected, row =>
        {
            var found = report.Case(row["victim"], row["interferer"]);
            Assert.Equal(row["kind"], AiemJson.NameOf(found.Kind));
            Assert.Equal(double.Parse(row["distanceKm"]), found.DistanceKm, 0.002);
            Assert.Equal(double.Parse(row["frequencyOffsetMHz"]), found.FrequencyOffsetMHz);
            AssertFigures(row, found.LevelDbm, found.LimitDbm, found.MarginDb, found.Harmful);
        });
    }

    [Theory]
    [MemberData(nameof(Inputs))]
    public void Every_aggregate_matches_the_expected_file(string network, string format)
    {
        var report = Analyze(network, format);
        var expected = Repository.Table(Repository.Sample(network, "expected-aggregates.csv"));

        Assert.Equal(expected.Count, report.Aggregates.Count);
        Assert.All(expected, row =>
        {
            var sum = Assert.Single(report.Aggregates, sum =>
                sum.Victim == row["victim"]
                && sum.FrequencyMHz == double.Parse(row["frequencyMHz"])
                && $"{sum.Polarization}" == row["polarization"]
            );
            AssertFigures(row, sum.LevelDbm, sum.LimitDbm, sum.MarginDb, sum.Harmful);
        });
    }

    [Fact]
    public void Montevideo_matches_the_printed_table()
    {
        var report = Analyze("montevideo", "xls");
        var printed = Repository.Table(Repository.Sample("montevideo", "printed.csv"));

        Assert.Equal(16, printed.Count);
        Assert.All(printed, row =>
            Assert.Equal(double.Parse(row["levelDbm"]), report.Case(row["victim"], row["interferer"]).LevelDbm, 0.06)
        );
        Assert.All(printed.Where(row => row["limitDbm"].Length > 0), row =>
            Assert.Equal(double.Parse(row["limitDbm"]), report.Case(row["victim"], row["interferer"]).LimitDbm)
        );
    }

    [Theory]
    [InlineData("montevideo", "E-1/a N-1/b")]
    [InlineData("canonical", "E-1/a E-2/b N-1/a N-2/a")]
    public void The_interfered_receivers_are_those_of_the_thesis(string network, string victims)
    {
        var report = Analyze(network, "json");

        Assert.Equal(victims.Split(' '), report.Receivers.Where(receiver => receiver.Interfered).Select(receiver => receiver.Victim));
        Assert.Equal(victims.Split(' ').Length, report.Summary.InterferedReceivers);
        Assert.Equal(0, report.Summary.NotEvaluated);
    }

    private static Report Analyze(string network, string format) =>
        Analyses.AllCases(
            (
                format is "json"
                    ? new StudyFiles([Repository.Sample(network, "study.json")])
                    : new StudyFiles([Repository.Sample(network, $"project.{format}")])
                    {
                        Patterns = [Repository.Sample(network, $"patterns.{format}")],
                    }
            )
                .Load()
                .Study
        );

    private static void AssertFigures(Dictionary<string, string> row, double levelDbm, double limitDbm, double marginDb, bool harmful)
    {
        Assert.Equal(double.Parse(row["levelDbm"]), levelDbm, 0.01);
        Assert.Equal(double.Parse(row["limitDbm"]), limitDbm, 0.01);
        Assert.Equal(double.Parse(row["marginDb"]), marginDb, 0.01);
        Assert.Equal(bool.Parse(row["harmful"]), harmful);
    }
}
