using System.Text.Json.Serialization;

namespace Aiem.Contracts;

[JsonConverter(typeof(CamelCaseEnumConverter<CheckOutcome>))]
public enum CheckOutcome
{
    Passes,
    NotEvaluated,
    Fails,
}
