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
public sealed record OpenAlert(string Id, Alert Alert) : IStreamDocument
{
    public const string Alias = "alert";

    public static Type[] Events =>
        [
            typeof(InterferenceDetected),
            typeof(InterferenceChanged),
            typeof(AlertRestated),
            typeof(AlertAcknowledged),
            typeof(InterferenceCleared),
        ];

    /// <summary>Null if the event closed it.</summary>
    public static Alert? LeftBy(FeedEvent? happened) =>
        happened switch
        {
            InterferenceDetected detected => detected.Alert,
            InterferenceChanged changed => changed.Alert,
            AlertRestated restated => restated.Alert,
            AlertAcknowledged acknowledged => acknowledged.Alert,
            _ => null,
        };
}

public sealed class OpenAlertProjection() : StreamProjection<OpenAlert>(OpenAlert.Alias, OpenAlert.Events)
{
    protected override OpenAlert? After(OpenAlert? before, string id, FeedEvent happened) =>
        OpenAlert.LeftBy(happened) is { } alert ? new(id, alert) : null;
}
