using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>
/// withinLimits: the receiver is clean. receiverGone: it has left the analysis.
/// notEvaluated: its link or a culprit's can no longer be judged, so the harm may well remain.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<ClearedReason>))]
public enum ClearedReason
{
    WithinLimits,
    ReceiverGone,
    NotEvaluated,
}
