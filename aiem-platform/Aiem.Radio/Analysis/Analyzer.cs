using Aiem.Radio.Networks;

namespace Aiem.Radio.Analysis;

public sealed record AnalysisOptions
{
    /// <summary>Whether harmless cases and aggregates are listed too.</summary>
    public bool AllCases { get; init; }

    /// <summary>Told the share of receivers judged so far, from 0 to 1, on any thread.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>Analyses a whole network, on all cores.</summary>
public static class Analyzer
{
    private const int ReceiversPerProgressReport = 64;

    public static Report Analyze(Network network, AnalysisOptions? options = null) =>
        ToReport(network, Judge(network, [.. network.Hops.SelectMany(hop => hop.Receivers)], options ?? new()), NotEvaluated(network));

    /// <summary>The verdicts, in the order of the receivers.</summary>
    public static Verdict[] Judge(Network network, IReadOnlyList<Terminal> receivers, AnalysisOptions options)
    {
        var verdicts = new Verdict[receivers.Count];
        var done = 0;
        Parallel.For(
            0,
            receivers.Count,
            new ParallelOptions { CancellationToken = options.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
            () => new ReferenceJudge(network, options.AllCases),
            (index, _, judge) =>
            {
                verdicts[index] = judge.Judge(receivers[index]);
                if (
                    options.Progress is { } report
                    && Interlocked.Increment(ref done) is var count
                    && count % ReceiversPerProgressReport == 0
                )
                {
                    report((double)count / receivers.Count);
                }

                return judge;
            },
            _ => { }
        );
        return verdicts;
    }

    /// <summary>The links that lack something that the method needs, in order of id.</summary>
    public static List<NotEvaluated> NotEvaluated(Network network) =>
        [.. network.Hops.Select(hop => NotEvaluated(network, hop)).OfType<NotEvaluated>()];

    public static NotEvaluated? NotEvaluated(Network network, Hop hop) =>
        string.Join("; ", network.Method.WhatIsMissing(hop.A, network).Concat(network.Method.WhatIsMissing(hop.B, network)))
            is { Length: > 0 } reason
            ? new NotEvaluated { Subject = hop.Link.Id, Reason = reason }
            : null;

    public static Report ToReport(Network network, IEnumerable<Verdict> verdicts, IReadOnlyList<NotEvaluated> notEvaluated)
    {
        Verdict[] ordered =
        [
            .. verdicts.Where(verdict => verdict.Receiver is not null).OrderBy(verdict => verdict.Receiver!.Victim, StringComparer.Ordinal),
        ];
        CaseResult[] cases = [.. ordered.SelectMany(verdict => verdict.Cases)];
        return new Report
        {
            Summary = new()
            {
                Links = network.Count,
                Cases = ordered.Sum(verdict => (long)verdict.CaseCount),
                HarmfulCases = cases.Count(found => found.Harmful),
                InterferedReceivers = ordered.Count(verdict => verdict.Interfered),
                NotEvaluated = notEvaluated.Count,
            },
            Receivers = [.. ordered.Select(verdict => verdict.Receiver!)],
            Cases = cases,
            Aggregates = [.. ordered.SelectMany(verdict => verdict.Aggregates)],
            NotEvaluated = notEvaluated,
            Assumptions = [.. network.Method.Assumptions(network)],
        };
    }
}
