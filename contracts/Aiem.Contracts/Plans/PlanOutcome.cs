using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>optimal and infeasible are proved. feasible: time ran out with a plan. unknown: time ran out with none.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<PlanOutcome>))]
public enum PlanOutcome
{
    Optimal,
    Feasible,
    Infeasible,
    Unknown,
}
