using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What a key or a token may do.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<Role>))]
public enum Role
{
    Viewer,
    Applicant,
    Auditor,
    Engineer,
    Admin,
}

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

/// <summary>An access key.</summary>
public sealed record KeyDescription : Identity
{
    [JsonPropertyOrder(-2)]
    public required string Id { get; init; }

    /// <summary>The key itself. Only the answer that issues it has it.</summary>
    public string? Key { get; init; }

    public DateTimeOffset? RevokedAt { get; init; }
}
