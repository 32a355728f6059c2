using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What the engine concluded about one receiver, and from what.</summary>
public abstract record AlertEvent : FeedEvent
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    public required InputPositions Inputs { get; init; }

    /// <summary>Rises whenever a release changes a formula.</summary>
    public required int AnalysisVersion { get; init; }
}

/// <summary>A receiver became interfered.</summary>
public sealed record InterferenceDetected : AlertEvent
{
    public required Alert Alert { get; init; }
}

/// <summary>An alert's culprits changed, or its worst margin rounded to 0.01 dB.</summary>
public sealed record InterferenceChanged : AlertEvent
{
    public required Alert Alert { get; init; }
}

/// <summary>An alert closed.</summary>
public sealed record InterferenceCleared : AlertEvent
{
    public required ClearedReason Reason { get; init; }
}

/// <summary>An engineer, or a waiver, acknowledged an alert. It is in a feed of its own, since the harm is as it was.</summary>
public sealed record AlertAcknowledged : AlertEvent
{
    public required Alert Alert { get; init; }
}

/// <summary>
/// withinLimits: the receiver is clean. receiverGone: it has left the analysis.
/// notEvaluated: its link or a culprit's can no longer be judged, so the harm may well remain.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<ClearedReason>))]
public enum ClearedReason
{
    WithinLimits,
    ReceiverGone,
    NotEvaluated,
}

/// <summary>The last event of each input feed that a result reflects.</summary>
public sealed record InputPositions
{
    public long Links { get; init; }

    public long Patterns { get; init; }

    public long Rules { get; init; }

    /// <summary>Present only for a result under the p452 method.</summary>
    public long? Terrain { get; init; }

    /// <summary>Present only for a grant under rules that require approved antennas.</summary>
    public long? Approvals { get; init; }
}
