using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Where to send which events.</summary>
public record WebhookRequest
{
    /// <summary>An http or https address.</summary>
    [JsonPropertyOrder(-1)]
    public required string Url { get; init; }

    /// <summary>Types such as alert.detected, or the groups alerts and decisions. Both groups if absent.</summary>
    [JsonPropertyOrder(-1)]
    public IReadOnlyList<string>? Events { get; init; }

    /// <summary>Lets the address be private, loopback or link-local.</summary>
    [JsonPropertyOrder(-1)]
    public bool AllowPrivateTarget { get; init; }
}
