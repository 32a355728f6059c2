using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A job ends as completed, cancelled or failed.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<PlanJobState>))]
public enum PlanJobState
{
    Queued,
    Running,
    Paused,
    Completed,
    Cancelled,
    Failed,
}
