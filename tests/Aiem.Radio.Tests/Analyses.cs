using Aiem.Radio.Analysis;

namespace Aiem.Radio.Tests;

internal static class Analyses
{
    public static Report AllCases(Study study) => Analyzer.Analyze(study, new() { AllCases = true }, Hills.Rolling);

    public static CaseResult Case(this Report report, string victim, string interferer) =>
        Assert.Single(report.Cases, found => found.Victim == victim && found.Interferer == interferer);

    public static ReceiverResult Receiver(this Report report, string victim) =>
        Assert.Single(report.Receivers, found => found.Victim == victim);

    public static TheoryData<int, AnalysisMethod> Seeds(int count) =>
        [.. Enumerable.Range(1, count).SelectMany(seed => Enum.GetValues<AnalysisMethod>().Select(method => (seed, method)))];
}
