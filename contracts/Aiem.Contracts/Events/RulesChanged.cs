namespace Aiem.Contracts;

/// <summary>The rule set was replaced.</summary>
public sealed record RulesChanged : FeedEvent
{
    public required RuleSet Rules { get; init; }
}
