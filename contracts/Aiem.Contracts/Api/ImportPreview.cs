namespace Aiem.Contracts;

/// <summary>What some files hold.</summary>
public sealed record ImportPreview
{
    /// <summary>How many links a preview spells out.</summary>
    public const int MostLinks = 100;

    public required int LinkCount { get; init; }

    /// <summary>How many whole licences of a national register there are.</summary>
    public required int LicenceCount { get; init; }

    /// <summary>The first 100.</summary>
    public required IReadOnlyList<Link> Links { get; init; }

    public required IReadOnlyList<string> PatternIds { get; init; }

    public RuleSet? Rules { get; init; }

    public required IReadOnlyList<Channel> Channels { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }
}
