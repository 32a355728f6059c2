using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>Somebody who may call.</summary>
public record Identity
{
    /// <summary>What the history calls them.</summary>
    [JsonPropertyOrder(-1)]
    public required string Name { get; init; }

    [JsonPropertyOrder(-1)]
    public required Role Role { get; init; }

    /// <summary>Whose links an applicant may file.</summary>
    [JsonPropertyOrder(-1)]
    public string? Licensee { get; init; }
}
