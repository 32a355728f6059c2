using Aiem.EventStore.Projections;

namespace Aiem.InterferenceEngine.Alerts;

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
