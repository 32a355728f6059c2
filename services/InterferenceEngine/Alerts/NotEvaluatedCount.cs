using Aiem.EventStore.Projections;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>How many links cannot be judged in full, as last recorded.</summary>
public sealed record NotEvaluatedCount(string Id, int Count) : IStreamDocument
{
    // An alert's stream always has a slash in its name, so none can clash with this one.
    public const string Stream = "not-evaluated";
}
