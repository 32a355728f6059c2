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

public sealed record ReportSummary
{
    /// <summary>The proposed and licensed links.</summary>
    public required int Links { get; init; }

    public required long Cases { get; init; }

    public required long HarmfulCases { get; init; }

    public required int InterferedReceivers { get; init; }

    public required int NotEvaluated { get; init; }
}

public sealed record ReceiverResult
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    /// <summary>The least margin among its cases and aggregates.</summary>
    public required double WorstMarginDb { get; init; }

    public required bool Interfered { get; init; }

    /// <summary>Free-space method: the unfaded wanted carrier over the power sum of all its cases.</summary>
    public double? CarrierToInterferenceDb { get; init; }

    /// <summary>Free-space method: how far its cases raise its threshold. Shared-path ones fade with the carrier, and do not.</summary>
    public double? ThresholdDegradationDb { get; init; }

    /// <summary>If interfered: the transmitters to blame, the worst first.</summary>
    public IReadOnlyList<string>? Culprits { get; init; }
}

/// <summary>Something that could not be judged in full. It must not be taken as clean.</summary>
public sealed record NotEvaluated
{
    /// <summary>A link's id, or CALLSIGN-PATH for a licence's path that yields no link.</summary>
    public required string Subject { get; init; }

    public required string Reason { get; init; }
}

public sealed record Finding
{
    /// <summary>highLowClash, adjacentBands, oddRing, reuseAngle, intermodulation, belowThreshold, lowGain, patternOutOfBand,
    /// patternOffBoresight, unapprovedAntenna, doubtfulElevation or unusableFrequency.</summary>
    public required string Kind { get; init; }

    public required IReadOnlyList<string> Links { get; init; }

    public required string Message { get; init; }
}
