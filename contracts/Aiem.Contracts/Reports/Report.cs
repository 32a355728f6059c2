namespace Aiem.Contracts;

/// <summary>The result of an analysis. Decibels and kilometres are rounded to 0.001, after every verdict is reached.</summary>
public sealed record Report
{
    public required ReportSummary Summary { get; init; }

    /// <summary>
    /// For links tried against a register: whether they are party to a harmful case, have a harmful aggregate, push another's over its
    /// limit, or raise one that was over by more than 0.1 dB. False means "no harm" only if nothing is listed as not evaluated.
    /// </summary>
    public bool? CausesHarm { get; init; }

    /// <summary>Each receiver that has a case, in order of name.</summary>
    public required IReadOnlyList<ReceiverResult> Receivers { get; init; }

    /// <summary>The harmful cases, or all of them on request.</summary>
    public required IReadOnlyList<CaseResult> Cases { get; init; }

    /// <summary>The harmful aggregates, or all of them on request.</summary>
    public required IReadOnlyList<AggregateResult> Aggregates { get; init; }

    public required IReadOnlyList<NotEvaluated> NotEvaluated { get; init; }

    /// <summary>The p452 method: the terrain tiles whose lack left a link not evaluated.</summary>
    public IReadOnlyList<string>? MissingTiles { get; init; }

    /// <summary>Where the antennas of the judged links got their patterns.</summary>
    public AntennaCounts? Antennas { get; init; }

    /// <summary>Advice, which is no part of the verdict.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];
}
