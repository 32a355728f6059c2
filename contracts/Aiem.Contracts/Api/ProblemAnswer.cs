namespace Aiem.Contracts;

/// <summary>Why a call was refused, as RFC 9457 problem details.</summary>
public sealed record ProblemAnswer
{
    public const string MediaType = "application/problem+json";

    public string Type { get; init; } = "about:blank";

    public required string Title { get; init; }

    public required int Status { get; init; }

    public required string Detail { get; init; }

    /// <summary>The messages for each field, under its JSON path, parameter name or cell.</summary>
    public IReadOnlyDictionary<string, string[]>? Errors { get; init; }

    /// <summary>What stands in the way of a refused grant.</summary>
    public IReadOnlyList<Cause>? Causes { get; init; }
}
