namespace Aiem.Contracts;

/// <summary>What a map needs of the links, in columns: the same index in each list is one link. A national register fits in one answer.</summary>
public sealed record MapLinks
{
    /// <summary>False if it holds only the links that have changed.</summary>
    public required bool IsWhole { get; init; }

    /// <summary>In the links feed. Pass it as <c>since</c> to get what changes next.</summary>
    public required long Position { get; init; }

    /// <summary>When the first link was stored.</summary>
    public DateTimeOffset? FirstAt { get; init; }

    public required IReadOnlyList<string> Ids { get; init; }

    public required IReadOnlyList<LinkStatus> Statuses { get; init; }

    /// <summary>Empty for a link that has none.</summary>
    public required IReadOnlyList<string> Licensees { get; init; }

    /// <summary>The lower of its transmit frequencies.</summary>
    public required IReadOnlyList<double> FrequenciesMHz { get; init; }

    /// <summary>Two for each link: a and b. Empty for a site with no name.</summary>
    public required IReadOnlyList<string> Sites { get; init; }

    /// <summary>Four for each link, to six decimals: the longitude and latitude of a, and those of b.</summary>
    public required IReadOnlyList<double> CoordinatesDeg { get; init; }
}
