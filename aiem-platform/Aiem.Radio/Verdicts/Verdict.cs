using System.Text.Json.Serialization;

namespace Aiem.Radio.Verdicts;

/// <summary>All that the analysis concludes about one receiver, rounded as reports show it.</summary>
public sealed record Verdict
{
    /// <summary>For a receiver that has no case.</summary>
    public static Verdict Untouched { get; } = new();

    /// <summary>Null if the receiver has no case.</summary>
    public ReceiverResult? Receiver { get; init; }

    public int CaseCount { get; init; }

    /// <summary>The harmful cases, or all of them on request, in order of interferer.</summary>
    public IReadOnlyList<CaseResult> Cases { get; init; } = [];

    /// <summary>The harmful aggregates, or all of them on request, in order of frequency.</summary>
    public IReadOnlyList<AggregateResult> Aggregates { get; init; } = [];

    /// <summary>The greatest share of its limit, as a power ratio, that any of the harmless aggregates takes up.</summary>
    public double AggregateLoad { get; init; }

    /// <summary>The lowest among those of the harmful aggregates.</summary>
    public RecomputeThreshold RecomputeThreshold { get; init; }

    /// <summary>How much of its aggregate is only a bound on the true power.</summary>
    public double BoundMw { get; init; }

    /// <summary>The cases that could not be computed over the terrain, and that the verdict may turn on.</summary>
    [JsonIgnore]
    public IReadOnlyList<PathGap> Gaps { get; init; } = [];

    public bool Interfered => Receiver is { Interfered: true };

    /// <summary>Whether two verdicts on an interfered receiver make the same alert.</summary>
    public bool AlertsLike(Verdict other) =>
        Receiver!.WorstMarginDb == other.Receiver!.WorstMarginDb
        && Receiver.Culprits!.SequenceEqual(other.Receiver.Culprits!)
        && Cases.SequenceEqual(other.Cases)
        && Aggregates.Count == other.Aggregates.Count
        && Aggregates.Zip(other.Aggregates, AreSame).All(same => same);

    /// <summary>A record compares a list by reference, so the contributors are compared apart.</summary>
    private static bool AreSame(AggregateResult first, AggregateResult second) =>
        first with { Contributors = second.Contributors } == second && first.Contributors!.SequenceEqual(second.Contributors!);
}
