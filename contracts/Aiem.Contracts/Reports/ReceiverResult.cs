namespace Aiem.Contracts;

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
