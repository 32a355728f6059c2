using Aiem.EventStore.Projections;

namespace Aiem.InterferenceEngine.Alerts;

public sealed class OpenAlertProjection() : StreamProjection<OpenAlert>(OpenAlert.Alias, OpenAlert.Events)
{
    protected override OpenAlert? After(OpenAlert? before, string id, FeedEvent happened) =>
        OpenAlert.LeftBy(happened) is { } alert ? new(id, alert) : null;
}
