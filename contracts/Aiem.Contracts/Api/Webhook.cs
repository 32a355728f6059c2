using System.Text.Json.Serialization;

namespace Aiem.Contracts;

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
