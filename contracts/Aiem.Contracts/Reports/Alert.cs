namespace Aiem.Contracts;

/// <summary>An interfered receiver.</summary>
public sealed record Alert
{
    /// <summary>How many harmful cases an alert spells out.</summary>
    public const int MostCauses = 50;

    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    public required double WorstMarginDb { get; init; }

    /// <summary>The interferer of every harmful case, the worst first, and then the contributors to its harmful aggregates.</summary>
    public required IReadOnlyList<string> Culprits { get; init; }

    /// <summary>The 50 worst harmful cases, the worst first. Empty when only a sum does the harm.</summary>
    public required IReadOnlyList<CaseResult> Causes { get; init; }

    /// <summary>The harmful aggregates.</summary>
    public required IReadOnlyList<AggregateResult> Aggregates { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    /// <summary>It ends when the alert gains a culprit, or worsens by 1 dB.</summary>
    public Acknowledgement? Acknowledgement { get; init; }

    /// <summary>The alert of an interfered receiver, from its harmful cases and aggregates.</summary>
    public static Alert Of(
        ReceiverResult receiver,
        IEnumerable<CaseResult> cases,
        IReadOnlyList<AggregateResult> aggregates,
        DateTimeOffset raisedAt
    ) =>
        new()
        {
            Victim = receiver.Victim,
            WorstMarginDb = receiver.WorstMarginDb,
            Culprits = receiver.Culprits ?? [],
            Causes = [.. cases.OrderBy(found => found.MarginDb).Take(MostCauses)],
            Aggregates = aggregates,
            RaisedAt = raisedAt,
        };
}
