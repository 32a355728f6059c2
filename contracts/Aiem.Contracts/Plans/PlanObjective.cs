using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>The first three ask for a clean plan. least-harm is for when there is none.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<PlanObjective>))]
public enum PlanObjective
{
    [JsonStringEnumMemberName("fewest-changes")]
    FewestChanges,

    [JsonStringEnumMemberName("fewest-channels")]
    FewestChannels,

    [JsonStringEnumMemberName("widest-margin")]
    WidestMargin,

    [JsonStringEnumMemberName("least-harm")]
    LeastHarm,
}
