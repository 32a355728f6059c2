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

/// <summary>What a map needs of the open alerts, in columns: the same index in each list is one alert.</summary>
public sealed record MapAlerts
{
    public required IReadOnlyList<string> Victims { get; init; }

    public required IReadOnlyList<double> WorstMarginsDb { get; init; }

    public required IReadOnlyList<bool> Acknowledged { get; init; }

    public required IReadOnlyList<IReadOnlyList<string>> Culprits { get; init; }
}

/// <summary>A receiver's worst cases, with what is needed to draw them.</summary>
public sealed record ReceiverPicture
{
    public required Explanation Explanation { get; init; }

    public required PicturedEnd Victim { get; init; }

    /// <summary>One for each of the explanation's cases, in their order.</summary>
    public required IReadOnlyList<PicturedEnd> Interferers { get; init; }
}

/// <summary>A receiver or a transmitter, as the analysis sees it.</summary>
public sealed record PicturedEnd
{
    /// <summary>LINK/a or LINK/b.</summary>
    public required string Name { get; init; }

    public required double LatitudeDeg { get; init; }

    public required double LongitudeDeg { get; init; }

    /// <summary>Of its boresight, clockwise from north.</summary>
    public required double AzimuthDeg { get; init; }

    /// <summary>What the victim receives, or the interferer transmits.</summary>
    public required double FrequencyMHz { get; init; }

    public required double BandwidthMHz { get; init; }

    public required Polarization Polarization { get; init; }

    /// <summary>The co-polar curve in use, clockwise from boresight through 360°. Empty if it has none.</summary>
    public required IReadOnlyList<CurvePoint> Pattern { get; init; }

    /// <summary>One half of the victim's filter or of the interferer's mask. Under a method that has neither, it is the channel's edge.</summary>
    public required IReadOnlyList<MaskPoint> Spectrum { get; init; }
}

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
