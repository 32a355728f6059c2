namespace Aiem.Contracts;

/// <summary>Everything that one analysis needs.</summary>
public sealed record Study
{
    public IReadOnlyList<Link> Links { get; init; } = [];

    public IReadOnlyList<Pattern> Patterns { get; init; } = [];

    /// <summary>If absent, an analysis uses the free-space method, and an import leaves the server's rules alone.</summary>
    public RuleSet? Rules { get; init; }

    /// <summary>The channel pairs that a proposed link may be given.</summary>
    public IReadOnlyList<Channel> Channels { get; init; } = [];

    /// <summary>The licences that the links were read from, if they come from a national register.</summary>
    public IReadOnlyList<Licence>? Licences { get; init; }

    /// <summary>The paths of all its licences that yield no link.</summary>
    public IEnumerable<NotEvaluated> UnusablePaths() => Licences?.SelectMany(licence => licence.UnusablePaths ?? []) ?? [];
}
