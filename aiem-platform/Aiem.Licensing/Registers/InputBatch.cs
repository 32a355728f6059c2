namespace Aiem.Licensing.Registers;

/// <summary>The net effect of some events: the last state of each link and pattern, and the last rules.</summary>
public sealed class InputBatch
{
    private readonly Dictionary<string, Link> links = [];
    private readonly Dictionary<string, Pattern> patterns = [];

    public IReadOnlyCollection<Link> Links => links.Values;

    public IReadOnlyCollection<Pattern> Patterns => patterns.Values;

    /// <summary>By pattern.</summary>
    public Dictionary<string, int> PatternVersions { get; } = [];

    /// <summary>By call sign.</summary>
    public Dictionary<string, IReadOnlyList<NotEvaluated>> UnusablePaths { get; } = [];

    /// <summary>Null if they did not change.</summary>
    public RuleSet? Rules { get; private set; }

    /// <summary>By link: the event that sent it to the back of the queue, or null if it left the queue.</summary>
    public Dictionary<string, FeedEvent?> Filings { get; } = [];

    /// <summary>The grants that accepted alerts, oldest first.</summary>
    public List<LinkChanged> Waivers { get; } = [];

    /// <summary>The traces that led to it.</summary>
    public HashSet<string?> TraceParents { get; } = [];

    public bool IsEmpty => links.Count == 0 && patterns.Count == 0 && UnusablePaths.Count == 0 && Rules is null;

    /// <returns>Whether there were any.</returns>
    public bool Add(IReadOnlyList<FeedEvent> events)
    {
        foreach (var happened in events)
        {
            TraceParents.Add(happened.TraceParent);
            switch (happened)
            {
                case LinkAdded added:
                    Add(before: null, added.Link, added);
                    break;
                case LinkChanged changed:
                    Add(changed.Before, changed.After, changed);
                    break;
                case PatternAdded { Pattern: var pattern }:
                    patterns[pattern.Id] = pattern;
                    PatternVersions[pattern.Id] = 1;
                    break;
                case PatternChanged { Pattern: var pattern, Version: var version }:
                    patterns[pattern.Id] = pattern;
                    PatternVersions[pattern.Id] = version;
                    break;
                case UnusablePathsChanged licence:
                    UnusablePaths[licence.CallSign] = licence.Paths;
                    break;
                case RulesChanged changed:
                    Rules = changed.Rules;
                    break;
                default:
                    throw new ArgumentException(
                        $"The event at {happened.Feed}:{happened.Position} is no input of the analysis.",
                        nameof(events)
                    );
            }
        }

        return events.Count > 0;
    }

    private void Add(Link? before, Link after, FeedEvent happened)
    {
        links[after.Id] = after;
        var wasQueued = before?.Status is LinkStatus.Proposed;
        if (after.Status is LinkStatus.Proposed ? !wasQueued || before!.DiffersTechnicallyFrom(after) : wasQueued)
        {
            Filings[after.Id] = after.Status is LinkStatus.Proposed ? happened : null;
        }

        if (happened is LinkChanged { Decision.WaivedAlerts.Count: > 0 } waiver)
        {
            Waivers.Add(waiver);
        }
    }
}
