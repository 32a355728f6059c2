using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>
/// Granted makes an application a licence, and renewed gives a licence a new end. Rejected, withdrawn and lapsed leave an application
/// rejected. Retired, replaced and expired leave a licence retired.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DecisionKind>))]
public enum DecisionKind
{
    Granted,
    Rejected,
    Withdrawn,
    Lapsed,
    Renewed,
    Retired,
    Replaced,
    Expired,
}
