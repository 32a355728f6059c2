using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;
using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

/// <summary>Each of these runs for seconds, so the median of a few runs serves where a micro-benchmark would need statistics.</summary>
internal static class AnalysisBenchmark
{
    private const int Runs = 3;

    public static async Task RunAsync(int links)
    {
        var study = NationalRegister.Generate(links);
        var (smallSeconds, small) = await JudgeAsync(NationalRegister.Generate(links / 10), useReference: false, Runs);
        var (tunedSeconds, tuned) = await JudgeAsync(study, useReference: false, Runs);
        var (referenceSeconds, reference) = await JudgeAsync(study, useReference: true, runs: 1);
        var differing = tuned
            .Zip(reference)
            .Count(pair =>
                Make.Json(pair.First with { AggregateLoad = 0, RecomputeThreshold = default })
                != Make.Json(pair.Second with { AggregateLoad = 0, RecomputeThreshold = default })
            );

        Print(
            "register",
            $"{links:N0} links, {Cases(tuned):N0} cases, {tuned.Sum(verdict => verdict.Cases.Count):N0} harmful, "
                + $"{tuned.Count(verdict => verdict.Interfered):N0} receivers interfered"
        );
        Print(
            "verdicts on which kernel and reference differ",
            differing == 0 ? "none" : throw new InvalidOperationException($"{differing} verdicts differ.")
        );
        Print("scalar reference, one thread", $"{referenceSeconds:F1} s");
        Print("tuned kernel, one thread", $"{tunedSeconds:F2} s: {referenceSeconds / tunedSeconds:F1} times");
        Print(
            $"cost of a case at {links / 10:N0} and at {links:N0} links",
            $"{1e9 * smallSeconds / Cases(small):F0} ns and {1e9 * tunedSeconds / Cases(tuned):F0} ns"
        );

        var (seconds, peakGb) = await AnalyzeAsync(study);
        Print(
            "whole aiem analyze process, from a study to a JSON report",
            $"{seconds:F1} s: {referenceSeconds / seconds:F1} times, within {peakGb:F2} GB"
        );
    }

    private static long Cases(Verdict[] verdicts) => verdicts.Sum(verdict => (long)verdict.CaseCount);

    private static async Task<(double Seconds, Verdict[] Verdicts)> JudgeAsync(Study study, bool useReference, int runs)
    {
        List<double> seconds = [];
        Verdict[] verdicts = [];
        for (var run = 0; run < runs; run++)
        {
            // A new network each time, so that no run finds the caches of the one before.
            var network = Network.Of(study);
            Terminal[] receivers = [.. network.Hops.SelectMany(hop => hop.Receivers)];
            GC.Collect();
            seconds.Add(
                await SecondsAsync(() =>
                    Task.Run(() => verdicts = Analyzer.Judge(network, receivers, new() { Threads = 1, UseReference = useReference }))
                )
            );
        }

        return (Median(seconds), verdicts);
    }

    private static async Task<(double Seconds, double PeakGb)> AnalyzeAsync(Study study)
    {
        using var scratch = new ScratchFolder();
        string[] command =
        [
            Programs.Launcher,
            "analyze",
            scratch.WriteJson("study.json", study),
            "--output",
            scratch.PathOf("report.json"),
        ];
        List<double> seconds = [],
            peaksGb = [];
        for (var run = 0; run < Runs; run++)
        {
            seconds.Add(
                await SecondsAsync(async () =>
                {
                    await using var child = new Child(command);
                    peaksGb.Add(await PeakGbAsync(() => [child.Id], Task.Run(async () => (await child.FinishAsync()).Expect(1))));
                })
            );
        }

        return (Median(seconds), peaksGb.Max());
    }
}
