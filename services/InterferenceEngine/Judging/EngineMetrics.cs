using System.Diagnostics.Metrics;
using Aiem.ServiceDefaults.Diagnostics;

namespace Aiem.InterferenceEngine.Judging;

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
            Lags,
            "{event}",
            "Events that the engine has heard of, and that the alerts do not reflect yet."
        );
        meter.CreateObservableGauge(
            "aiem.alerts.open",
            () => Once(view.Latest?.OpenAlerts),
            "{alert}",
            "Interfered receivers, acknowledged or not."
        );
        meter.CreateObservableGauge(
            "aiem.links.not_evaluated",
            () => Once(view.Latest?.NotEvaluated.Count),
            "{link}",
            "Links that cannot be judged in full."
        );

        Measurement<long>[] Lags()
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

        static Measurement<long> Lag(string feed, long events) => new(Math.Max(0, events), [new("feed", feed)]);

        // No figure is better than a false zero.
        static Measurement<int>[] Once(int? value) => value is { } known ? [new(known)] : [];
    }

    public void CountPairs(long computed) => pairs.Add(computed);
}
