using Aiem.Radio.Analysis;

namespace Aiem.InterferenceEngine.Partitions;

public static class Harms
{
    /// <summary>Null unless the receiver is interfered.</summary>
    public static Alert? AlertFor(this LiveAnalysis analysis, string victim) =>
        analysis.HarmTo(victim) is { } harm ? Alert.Of(harm.Receiver!, harm.Cases, harm.Aggregates, raisedAt: default) : null;
}
