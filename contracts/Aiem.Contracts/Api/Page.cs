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

/// <summary>Part of the list of open alerts.</summary>
public sealed record AlertPage : Page<Alert>
{
    /// <summary>How many links could not be judged. An empty list means "no interference" only when this is 0.</summary>
    public required int NotEvaluated { get; init; }
}
