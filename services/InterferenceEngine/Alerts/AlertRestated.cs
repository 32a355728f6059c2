using Aiem.EventStore.Events;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>
/// An alert's figures moved, though by too little to tell anyone. It is stored but not published, so that the open alerts equal
/// a fresh analysis to the last digit and still follow from the events alone.
/// </summary>
[StoredAs("AlertRestated")]
public sealed record AlertRestated : AlertEvent
{
    public required Alert Alert { get; init; }
}
