using System.Collections.Concurrent;
using Aiem.Radio.Findings;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Kernel;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;
using Aiem.Radio.WhatIf;

namespace Aiem.Radio.Analysis;

/// <summary>Analyses a whole network, on all cores.</summary>
public static class Analyzer
{
    private const int MaxReceiversPerTurn = 256;

    /// <summary>The report on a study, with what its licences could not say in links.</summary>
    public static Report Analyze(Study study, AnalysisOptions? options = null, ITerrain? terrain = null)
    {
        var report = Analyze(Network.Of(study, terrain), options);
        var licences = study.Licences ?? [];
        NotEvaluated[] notEvaluated =
        [
            .. report.NotEvaluated.Concat(study.UnusablePaths()).OrderBy(item => item.Subject, StringComparer.Ordinal),
        ];
        return report with
        {
            Summary = report.Summary with { NotEvaluated = notEvaluated.Length },
            NotEvaluated = notEvaluated,
            Findings =
            [
                .. report.Findings,
                .. licences.SelectMany(licence => licence.Findings ?? []).OrderBy(finding => finding.Message, StringComparer.Ordinal),
            ],
        };
    }

    public static Report Analyze(Network network, AnalysisOptions? options = null)
    {
        var onLayout = Task.Run(() => NetworkFindings.OnLayout(network, network.Hops));
        Terminal[] receivers = [.. network.Hops.SelectMany(hop => hop.Receivers)];
        var verdicts = Judge(network, receivers, options ?? new());
        var onHarm = Task.Run(() => NetworkFindings.OnHarm(network, verdicts.SelectMany(verdict => verdict.Cases)));
        var gaps = PathGaps.Of(receivers.Zip(verdicts));
        return ToReport(verdicts, network.Count, PathGaps.Merge(NotEvaluated(network), gaps.Links))
            .WithAssumptions(network, network.Hops) with
        {
            MissingTiles = network.Method is TerrainMethod ? gaps.MissingTiles : null,
            Findings = [.. onHarm.GetAwaiter().GetResult(), .. onLayout.GetAwaiter().GetResult()],
        };
    }

    /// <summary>The verdicts, in the order of the receivers.</summary>
    public static Verdict[] Judge(Network network, IReadOnlyList<Terminal> receivers, AnalysisOptions options)
    {
        var verdicts = new Verdict[receivers.Count];

        // Receivers of one region and one channel follow each other, since they have the same interferers.
        int[] order = [.. Enumerable.Range(0, receivers.Count)];
        Array.Sort(
            [.. receivers.Select(receiver => Regions.KeyOf(receiver.Station, receiver.RxFrequencyMHz, receiver.BandwidthMHz))],
            order
        );
        var done = 0;
        Parallel.ForEach(
            Partitioner.Create(
                order.Chunk(Math.Clamp(order.Length / (16 * options.Threads), 16, MaxReceiversPerTurn)),
                EnumerablePartitionerOptions.NoBuffering
            ),
            new ParallelOptions { CancellationToken = options.Cancellation, MaxDegreeOfParallelism = options.Threads },
            () => EvaluatorFor(network, options),
            (turn, _, judge) =>
            {
                foreach (var index in turn)
                {
                    verdicts[index] = judge.Judge(receivers[index]);
                }

                options.Progress?.Invoke((double)Interlocked.Add(ref done, turn.Length) / receivers.Count);
                return judge;
            },
            _ => { }
        );
        return verdicts;
    }

    /// <summary>The links that lack something that the method needs, in order of id.</summary>
    public static List<NotEvaluated> NotEvaluated(Network network) =>
        [.. network.IncompleteHops.Select(hop => NotEvaluated(network, hop)).OfType<NotEvaluated>()];

    public static NotEvaluated? NotEvaluated(Network network, Hop hop) =>
        string.Join("; ", hop.Ends.SelectMany(end => network.Method.WhatIsMissing(end, network))) is { Length: > 0 } reason
            ? new NotEvaluated { Subject = hop.Link.Id, Reason = reason }
            : null;

    /// <summary>Those of the hops that lack something, and the others that do and so leave unknown a case of theirs, or a sum that they add to.</summary>
    internal static List<NotEvaluated> NotEvaluatedAround(Network network, IReadOnlyList<Hop> hops, IEnumerable<SumKey> addedTo)
    {
        var method = network.Method;
        var victims = addedTo.ToLookup(sum => sum.Group, sum => sum.Victim);
        return
        [
            .. network
                .IncompleteHops.Where(other =>
                    hops.Any(hop => hop == other || HasUnknownCase(hop, other) || HasUnknownCase(other, hop))
                    || other.Transmitters.Any(ObscuresSum)
                )
                .Select(hop => NotEvaluated(network, hop))
                .OfType<NotEvaluated>(),
        ];

        bool HasUnknownCase(Hop disturbed, Hop disturbing) =>
            disturbed.Receivers.Any(victim => disturbing.Transmitters.Any(interferer => method.IsUnknown(victim, interferer)));

        bool ObscuresSum(Terminal interferer) =>
            victims[method.GroupOf(interferer)]
                .Any(victim => method.IsUnknown(victim, interferer) && !method.ShareTower(victim, interferer));
    }

    internal static Report ToReport(IEnumerable<Verdict> verdicts, int links, IReadOnlyList<NotEvaluated> notEvaluated)
    {
        Verdict[] ordered = [.. verdicts.Where(verdict => verdict.Receiver is not null)];
        Array.Sort(Array.ConvertAll(ordered, verdict => verdict.Receiver!.Victim), ordered, StringComparer.Ordinal);
        CaseResult[] cases = [.. ordered.SelectMany(verdict => verdict.Cases)];
        return new Report
        {
            Summary = new()
            {
                Links = links,
                Cases = ordered.Sum(verdict => (long)verdict.CaseCount),
                HarmfulCases = cases.Count(found => found.Harmful),
                InterferedReceivers = ordered.Count(verdict => verdict.Interfered),
                NotEvaluated = notEvaluated.Count,
            },
            Receivers = [.. ordered.Select(verdict => verdict.Receiver!)],
            Cases = cases,
            Aggregates = [.. ordered.SelectMany(verdict => verdict.Aggregates)],
            NotEvaluated = notEvaluated,
        };
    }

    /// <summary>The kernel spares the cases that need not be listed, so it has nothing to offer when all of them must be. It knows only free space.</summary>
    private static ReceiverEvaluator EvaluatorFor(Network network, AnalysisOptions options) =>
        network.Method is FreeSpaceMethod method and not TerrainMethod && !options.AllCases && !options.UseReference
            ? new VectorizedEvaluator(network, method)
            : new ScalarEvaluator(network, options.AllCases, options.Unscreened);
}
