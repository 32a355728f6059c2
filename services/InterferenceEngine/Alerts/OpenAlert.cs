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

/// <summary>An interfered receiver, as its stream leaves it.</summary>
public sealed record OpenAlert(string Id, Alert Alert) : IStreamDocument;

public sealed class OpenAlertProjection()
    : StreamProjection<OpenAlert>(
        "alert",
        typeof(InterferenceDetected),
        typeof(InterferenceChanged),
        typeof(AlertRestated),
        typeof(InterferenceCleared)
    )
{
    protected override OpenAlert? After(OpenAlert? before, string id, FeedEvent happened) =>
        happened switch
        {
            InterferenceDetected detected => new(id, detected.Alert),
            InterferenceChanged changed => new(id, changed.Alert),
            AlertRestated restated => new(id, restated.Alert),
            _ => null,
        };
}
