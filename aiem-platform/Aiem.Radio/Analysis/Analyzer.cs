using System.Collections.Concurrent;
using Aiem.Radio.Findings;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Kernel;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Analysis;

/// <summary>Analyses a whole network, on all cores.</summary>
public static class Analyzer
{
    private const int MaxReceiversPerBatch = 256;

    /// <summary>The report on a study, with what its licences could not say in links.</summary>
    public static Report Analyze(Study study, AnalysisOptions? options = null, ITerrain? terrain = null)
    {
        var report = Analyze(Network.Of(study, terrain), options);
        NotEvaluated[] notEvaluated =
        [
            .. report.NotEvaluated.Concat(study.UnusablePaths()).OrderBy(item => item.Subject, StringComparer.Ordinal),
        ];
        var onLicences = (study.Licences ?? []).SelectMany(licence => licence.Findings ?? []);
        return report with
        {
            Summary = report.Summary with { NotEvaluated = notEvaluated.Length },
            NotEvaluated = notEvaluated,
            Findings = [.. report.Findings, .. onLicences.OrderBy(finding => finding.Message, StringComparer.Ordinal)],
        };
    }

    public static Report Analyze(Network network, AnalysisOptions? options = null)
    {
        var onLayout = Task.Run(() => NetworkFindings.OnLayout(network, network.Hops));
        Terminal[] receivers = [.. network.Hops.SelectMany(hop => hop.Receivers)];
        var verdicts = Judge(network, receivers, options ?? new());
        var onHarm = Task.Run(() => NetworkFindings.OnHarm(network, verdicts.SelectMany(verdict => verdict.Cases)));
        var gaps = PathGaps.Of(receivers.Zip(verdicts));
        var report = Reports.Of(network, network.Hops, verdicts, NotEvaluatedLinks.In(network), gaps);
        return report with { Findings = [.. onHarm.GetAwaiter().GetResult(), .. onLayout.GetAwaiter().GetResult()] };
    }

    /// <summary>The verdicts, in the order of the receivers.</summary>
    public static Verdict[] Judge(Network network, IReadOnlyList<Terminal> receivers, AnalysisOptions options)
    {
        var verdicts = new Verdict[receivers.Count];
        var batchSize = Math.Clamp(receivers.Count / (16 * options.Threads), 16, MaxReceiversPerBatch);
        var batches = Partitioner.Create(InOrderOfRegion(receivers).Chunk(batchSize), EnumerablePartitionerOptions.NoBuffering);
        var threads = new ParallelOptions { CancellationToken = options.Cancellation, MaxDegreeOfParallelism = options.Threads };
        var done = 0;
        Parallel.ForEach(batches, threads, localInit: () => EvaluatorFor(network, options), body: JudgeBatch, localFinally: _ => { });
        return verdicts;

        ReceiverEvaluator JudgeBatch(int[] batch, ParallelLoopState _, ReceiverEvaluator evaluator)
        {
            foreach (var index in batch)
            {
                verdicts[index] = evaluator.Judge(receivers[index]);
            }

            var doneSoFar = Interlocked.Add(ref done, batch.Length);
            options.Progress?.Invoke((double)doneSoFar / receivers.Count);
            return evaluator;
        }
    }

    /// <summary>The receivers' indexes. Those of one region and one channel follow each other, since they have the same interferers.</summary>
    private static int[] InOrderOfRegion(IReadOnlyList<Terminal> receivers)
    {
        long[] keys = [.. receivers.Select(receiver => Regions.KeyOf(receiver.Station, receiver.RxFrequencyMHz, receiver.BandwidthMHz))];
        int[] indexes = [.. Enumerable.Range(0, receivers.Count)];
        Array.Sort(keys, indexes);
        return indexes;
    }

    private static ReceiverEvaluator EvaluatorFor(Network network, AnalysisOptions options)
    {
        // The kernel saves time on the cases that need not be listed, so it saves none when all of them must be.
        if (network.Method.VectorScreenFormulas is { } formulas && !options.AllCases && !options.UseReference)
        {
            return new VectorizedEvaluator(network, formulas);
        }

        return new ScalarEvaluator(network, options.AllCases, options.Unscreened);
    }
}
