using Aiem.Radio.Analysis;

namespace Aiem.InterferenceEngine.Partitions;

public static class LiveAnalysisExtensions
{
    /// <summary>Null unless the receiver is interfered.</summary>
    public static Alert? AlertFor(this LiveAnalysis analysis, string victim)
    {
        if (analysis.HarmTo(victim) is not { } harm)
        {
            return null;
        }

        return Alert.Of(harm.Receiver!, harm.Cases, harm.Aggregates, raisedAt: default);
    }
}
