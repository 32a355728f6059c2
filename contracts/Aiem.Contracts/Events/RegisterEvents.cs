namespace Aiem.Contracts;

/// <summary>A link entered the register.</summary>
public sealed record LinkAdded : FeedEvent
{
    public required Link Link { get; init; }

    public required string Reason { get; init; }
}

/// <summary>A link's data or status changed.</summary>
public sealed record LinkChanged : FeedEvent
{
    public required Link Before { get; init; }

    public required Link After { get; init; }

    public required string Reason { get; init; }

    /// <summary>The id of the planning job, if the change applies its plan.</summary>
    public string? Plan { get; init; }

    /// <summary>Absent if the change only records a fact.</summary>
    public Decision? Decision { get; init; }
}

/// <summary>An import changed which of a licence's paths yield no link.</summary>
public sealed record UnusablePathsChanged : FeedEvent
{
    public required string CallSign { get; init; }

    /// <summary>All that it now has.</summary>
    public required IReadOnlyList<NotEvaluated> Paths { get; init; }
}

/// <summary>A pattern entered the catalog, as its version 1.</summary>
public sealed record PatternAdded : FeedEvent
{
    public required Pattern Pattern { get; init; }
}

/// <summary>A pattern got a new version.</summary>
public sealed record PatternChanged : FeedEvent
{
    public required Pattern Pattern { get; init; }

    public required int Version { get; init; }
}

/// <summary>The rule set was replaced.</summary>
public sealed record RulesChanged : FeedEvent
{
    public required RuleSet Rules { get; init; }
}
