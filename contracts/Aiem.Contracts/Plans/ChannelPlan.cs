namespace Aiem.Contracts;

/// <summary>A named list of channel pairs.</summary>
public sealed record ChannelPlan
{
    /// <summary>The plan that <c>aiem import</c> puts a study's channels in.</summary>
    public const string ImportedName = "imported";

    public required string Name { get; init; }

    public string? Description { get; init; }

    public bool BuiltIn { get; init; }

    /// <summary>If built in: whether its frequencies were compared with a document. If not, check them before relying on them.</summary>
    public bool? Checked { get; init; }

    public required IReadOnlyList<Channel> Channels { get; init; }
}

/// <summary>Asks which channel a link can be given.</summary>
public sealed record RankingRequest
{
    /// <summary>In a request, this may also be the id of a stored link.</summary>
    public required Link Link { get; init; }

    /// <summary>In a request, this may also be the name of a channel plan. If absent, the plan named "imported" is taken.</summary>
    public IReadOnlyList<Channel> Channels { get; init; } = [];
}

/// <summary>Every channel, sense and polarization that a link could have: the clean ones first, and then by margin.</summary>
public sealed record ChannelRanking
{
    public required string Link { get; init; }

    public required IReadOnlyList<RankedChannel> Items { get; init; }
}

public sealed record RankedChannel
{
    public double? ATxFrequencyMHz { get; init; }

    public double? BTxFrequencyMHz { get; init; }

    public required Polarization Polarization { get; init; }

    /// <summary>Whether it is what the link has now.</summary>
    public required bool Current { get; init; }

    /// <summary>Whether the link would cause no harm there, with every case known.</summary>
    public required bool Clean { get; init; }

    /// <summary>The least over the link's cases and its own aggregates, and over others' that it harms. Absent with no case.</summary>
    public double? WorstMarginDb { get; init; }

    /// <summary>The receiver that has that margin.</summary>
    public string? Victim { get; init; }

    /// <summary>The transmitter most to blame for it.</summary>
    public string? Culprit { get; init; }

    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];
}
