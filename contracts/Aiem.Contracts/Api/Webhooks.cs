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

/// <summary>A receiver of events.</summary>
public sealed record Webhook : WebhookRequest
{
    [JsonPropertyOrder(-2)]
    public required string Id { get; init; }

    /// <summary>What its deliveries are signed with. Only the answer that adds the webhook has it.</summary>
    public string? Secret { get; init; }

    /// <summary>When it was deleted, or its receiver answered 410. Nothing is sent after that.</summary>
    public DateTimeOffset? EndedAt { get; init; }
}

/// <summary>One event on its way to one webhook.</summary>
public sealed record Delivery
{
    /// <summary>Its webhook-id header, which is the same at every attempt.</summary>
    public required string Id { get; init; }

    /// <summary>Such as alert.detected.</summary>
    public required string Type { get; init; }

    public required string Feed { get; init; }

    public required long Position { get; init; }

    public required DeliveryState State { get; init; }

    /// <summary>While it is pending.</summary>
    public DateTimeOffset? NextAttemptAt { get; init; }

    /// <summary>The oldest first.</summary>
    public required IReadOnlyList<DeliveryAttempt> Attempts { get; init; }
}

/// <summary>A failed delivery is tried no more.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DeliveryState>))]
public enum DeliveryState
{
    Pending,
    Delivered,
    Failed,
}

/// <summary>One try at a delivery.</summary>
public sealed record DeliveryAttempt
{
    public required DateTimeOffset At { get; init; }

    /// <summary>The HTTP status of the answer, if there was one.</summary>
    public int? Status { get; init; }

    /// <summary>Why there was none.</summary>
    public string? Error { get; init; }
}
