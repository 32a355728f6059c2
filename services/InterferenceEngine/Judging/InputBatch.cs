namespace Aiem.InterferenceEngine.Judging;

/// <summary>The net effect of some events: the last state of each link and pattern, and the last rules.</summary>
public sealed class InputBatch
{
    private readonly Dictionary<string, Link> links = [];
    private readonly Dictionary<string, Pattern> patterns = [];

    public IReadOnlyCollection<Link> Links => links.Values;

    public IReadOnlyCollection<Pattern> Patterns => patterns.Values;

    /// <summary>By call sign.</summary>
    public Dictionary<string, IReadOnlyList<NotEvaluated>> UnusablePaths { get; } = [];

    /// <summary>Null if they did not change.</summary>
    public RuleSet? Rules { get; private set; }

    public bool IsEmpty => links.Count == 0 && patterns.Count == 0 && UnusablePaths.Count == 0 && Rules is null;

    /// <returns>Whether there were any.</returns>
    public bool Add(IReadOnlyList<FeedEvent> events)
    {
        foreach (var happened in events)
        {
            switch (happened)
            {
                case LinkAdded { Link: var link }:
                    links[link.Id] = link;
                    break;
                case LinkChanged { After: var link }:
                    links[link.Id] = link;
                    break;
                case PatternAdded { Pattern: var pattern }:
                    patterns[pattern.Id] = pattern;
                    break;
                case PatternChanged { Pattern: var pattern }:
                    patterns[pattern.Id] = pattern;
                    break;
                case UnusablePathsChanged licence:
                    UnusablePaths[licence.CallSign] = licence.Paths;
                    break;
                case RulesChanged changed:
                    Rules = changed.Rules;
                    break;
                default:
                    throw new InvalidDataException($"The engine does not know the event at {happened.Feed}:{happened.Position}.");
            }
        }

        return events.Count > 0;
    }
}
