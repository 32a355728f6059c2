using System.Diagnostics.Metrics;
using Aiem.InterferenceEngine.Inputs;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.ServiceDefaults.Diagnostics;

namespace Aiem.InterferenceEngine.Analysis;

public sealed class EngineMetrics
{
    private readonly Counter<long> pairs;

    public EngineMetrics(IMeterFactory meters, EngineInputs inputs, EngineView view)
    {
        var meter = meters.CreateMeter();
        pairs = meter.CreateCounter<long>(
            "aiem.engine.pairs_recomputed",
            "{pair}",
            "Pairs of a receiver and a transmitter that were computed, in every partition."
        );
        meter.CreateObservableGauge(
            "aiem.consumer.lag",
            () => MeasureLags(inputs, view),
            "{event}",
            "Events that the engine has heard of, and that the alerts do not reflect yet."
        );
        meter.CreateObservableGauge(
            "aiem.alerts.open",
            () => MeasureIfKnown(view.Latest?.OpenAlerts),
            "{alert}",
            "Interfered receivers, acknowledged or not."
        );
        meter.CreateObservableGauge(
            "aiem.links.not_evaluated",
            () => MeasureIfKnown(view.Latest?.NotEvaluated.Count),
            "{link}",
            "Links that cannot be judged in full."
        );
    }

    public void CountPairs(long computed) => pairs.Add(computed);

    private static Measurement<long>[] MeasureLags(EngineInputs inputs, EngineView view)
    {
        var heard = inputs.Heard;
        var reflected = view.Latest?.Inputs ?? new();
        return
        [
            Lag(Feeds.Links, heard.Links - reflected.Links),
            Lag(Feeds.Patterns, heard.Patterns - reflected.Patterns),
            Lag(Feeds.Rules, heard.Rules - reflected.Rules),
        ];
    }

    private static Measurement<long> Lag(string feed, long events) => new(Math.Max(0, events), [new("feed", feed)]);

    /// <summary>Before the first catch-up a gauge reports nothing, since a zero would be false.</summary>
    private static Measurement<int>[] MeasureIfKnown(int? value) => value is { } known ? [new(known)] : [];
}
