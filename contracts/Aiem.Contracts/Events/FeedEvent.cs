using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Something that happened. It has the same shape in the store, in its feed and on the bus.</summary>
// The names below are stored for ever. A class may be renamed; its name here may not.
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(LinkAdded), "LinkAdded")]
[JsonDerivedType(typeof(LinkChanged), "LinkChanged")]
[JsonDerivedType(typeof(UnusablePathsChanged), "UnusablePathsChanged")]
[JsonDerivedType(typeof(PatternAdded), "PatternAdded")]
[JsonDerivedType(typeof(PatternChanged), "PatternChanged")]
[JsonDerivedType(typeof(AntennaApproved), "AntennaApproved")]
[JsonDerivedType(typeof(ApprovalWithdrawn), "ApprovalWithdrawn")]
[JsonDerivedType(typeof(RulesChanged), "RulesChanged")]
[JsonDerivedType(typeof(TerrainChanged), "TerrainChanged")]
[JsonDerivedType(typeof(InterferenceDetected), "InterferenceDetected")]
[JsonDerivedType(typeof(InterferenceChanged), "InterferenceChanged")]
[JsonDerivedType(typeof(InterferenceCleared), "InterferenceCleared")]
[JsonDerivedType(typeof(AlertAcknowledged), "AlertAcknowledged")]
[JsonDerivedType(typeof(PlanCompleted), "PlanCompleted")]
public abstract record FeedEvent
{
    /// <summary>The feed that holds it, such as links.</summary>
    [JsonPropertyOrder(-1)]
    public string Feed { get; init; } = "";

    /// <summary>Its place in the feed: 1, 2, 3… with no gaps.</summary>
    [JsonPropertyOrder(-1)]
    public long Position { get; init; }

    /// <summary>The position of the last event that was committed together with it.</summary>
    [JsonPropertyOrder(-1)]
    public long TransactionEnd { get; init; }

    /// <summary>Never earlier than that of the event before.</summary>
    [JsonPropertyOrder(-1)]
    public DateTimeOffset At { get; init; }

    /// <summary>The name of the key that caused it, or of the service.</summary>
    [JsonPropertyOrder(-1)]
    public string Actor { get; init; } = "";

    /// <summary>The W3C traceparent of the work that caused it, if that was traced.</summary>
    [JsonPropertyOrder(-1)]
    public string? TraceParent { get; init; }

    /// <summary>SHA-256, in hexadecimal, over the previous event's hash and this event's canonical JSON.</summary>
    [JsonPropertyOrder(1)]
    public string Hash { get; init; } = "";
}
