using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>meets: the path is clear, and each direction reaches the objective with the register's interference.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DesignOutcome>))]
public enum DesignOutcome
{
    Meets,
    Fails,
    NotEvaluated,
}
