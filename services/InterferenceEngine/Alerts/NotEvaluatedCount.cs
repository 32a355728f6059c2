using Aiem.EventStore.Projections;

namespace Aiem.InterferenceEngine.Alerts;

public sealed record NotEvaluatedCount(string Id, int Count) : IStreamDocument
{
    // A victim's name always has a slash, so this stream is nobody else's.
    public const string Stream = "not-evaluated";
}
