using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>Decides what must be recorded for a receiver's stored alert to match its verdict.</summary>
public sealed class AlertDecision(Network network, IEnumerable<NotEvaluated> notEvaluated, InputPositions inputs, DateTimeOffset now)
{
    private HashSet<string> NotEvaluatedLinkIds => field ??= [.. notEvaluated.Select(item => item.Subject)];

    /// <param name="harm">Null if the receiver is clean or gone.</param>
    /// <returns>Null if they match already.</returns>
    public AlertEvent? Decide(Alert? open, Alert? harm)
    {
        if (harm is null)
        {
            return open is null ? null : Clear(open);
        }

        var alert = harm with { RaisedAt = open?.RaisedAt ?? now };
        if (open is { Acknowledgement: { } accepted } && AcknowledgeAlert.IsCovered(alert, accepted.WorstMarginDb, open.Culprits))
        {
            alert = alert with { Acknowledgement = accepted };
        }

        if (open is null)
        {
            return new InterferenceDetected
            {
                Victim = alert.Victim,
                Inputs = inputs,
                AnalysisVersion = InterferenceMethod.Version,
                Alert = alert,
            };
        }

        if (IsWorthPublishing(open, alert))
        {
            return new InterferenceChanged
            {
                Victim = alert.Victim,
                Inputs = inputs,
                AnalysisVersion = InterferenceMethod.Version,
                Alert = alert,
            };
        }

        if (AiemJson.SameContent(open, alert))
        {
            return null;
        }

        return new AlertRestated
        {
            Victim = alert.Victim,
            Inputs = inputs,
            AnalysisVersion = InterferenceMethod.Version,
            Alert = alert,
        };
    }

    private static bool IsWorthPublishing(Alert before, Alert after) =>
        Math.Round(before.WorstMarginDb, 2) != Math.Round(after.WorstMarginDb, 2) || !before.Culprits.ToHashSet().SetEquals(after.Culprits);

    private InterferenceCleared Clear(Alert open) =>
        new()
        {
            Victim = open.Victim,
            Inputs = inputs,
            AnalysisVersion = InterferenceMethod.Version,
            Reason = WhyCleared(open),
        };

    private ClearedReason WhyCleared(Alert open)
    {
        if (network.FindEnd(open.Victim) is not { Receives: true })
        {
            return ClearedReason.ReceiverGone;
        }

        var parties = open.Culprits.Append(open.Victim).Select(name => network.FindEnd(name)?.Hop).OfType<Hop>();
        var isAnyNotEvaluated = parties.Any(hop => NotEvaluatedLinkIds.Contains(hop.Link.Id));
        return isAnyNotEvaluated ? ClearedReason.NotEvaluated : ClearedReason.WithinLimits;
    }
}
