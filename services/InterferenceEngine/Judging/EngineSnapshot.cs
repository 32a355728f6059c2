using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>The register as one batch left it. It is immutable, so requests read it while the engine works on.</summary>
public sealed class EngineSnapshot
{
    private readonly Lazy<List<NotEvaluated>> notEvaluated;
    private readonly EngineStatus status;

    public EngineSnapshot(LiveAnalysis analysis, EngineInputs inputs, IEnumerable<NotEvaluated> unusablePaths)
    {
        (Network, Receivers, PathsPosition) = (analysis.Network, analysis.Receivers, inputs.PathsPosition);
        notEvaluated = new(() =>
            [.. Analyzer.NotEvaluated(Network).Concat(unusablePaths).OrderBy(item => item.Subject, StringComparer.Ordinal)]
        );
        status = new()
        {
            Inputs = inputs.Positions,
            Links = Network.Count,
            OpenAlerts = 0,
            PairsRecomputed = analysis.PairsComputed,
            EventsFromBus = inputs.EventsFromBus,
            EventsFromFeeds = inputs.EventsFromFeeds,
        };
    }

    public Network Network { get; }

    public TerminalIndex Receivers { get; }

    public InputPositions Inputs => status.Inputs;

    public long PathsPosition { get; }

    public IReadOnlyList<NotEvaluated> NotEvaluated => notEvaluated.Value;

    public EngineStatus ToStatus(int openAlerts) => status with { OpenAlerts = openAlerts };
}
