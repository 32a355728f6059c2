using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>An access key.</summary>
public sealed record KeyDescription : Identity
{
    [JsonPropertyOrder(-2)]
    public required string Id { get; init; }

    /// <summary>The key itself. Only the answer that issues it has it.</summary>
    public string? Key { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }
}
