using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Part of a list.</summary>
public record Page<T>
{
    [JsonPropertyOrder(-1)]
    public required IReadOnlyList<T> Items { get; init; }

    /// <summary>The cursor of the next page, or null on the last.</summary>
    [JsonPropertyOrder(-1)]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public required string? Next { get; init; }
}
