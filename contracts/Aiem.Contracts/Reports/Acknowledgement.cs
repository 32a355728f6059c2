namespace Aiem.Contracts;

/// <summary>Somebody has seen an alert, and accepts it as it stood.</summary>
public sealed record Acknowledgement
{
    public required string By { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Reason { get; init; }

    /// <summary>The margin that was accepted.</summary>
    public required double WorstMarginDb { get; init; }
}
