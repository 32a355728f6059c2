namespace Aiem.Licensing.Registers;

/// <summary>
/// The net effect of some events: the last state of each link and pattern, and the last rules. It is the one place that folds events on
/// their way into a <see cref="Register"/>.
/// </summary>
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

    /// <summary>The changes that gave a link another licensee.</summary>
    public List<LinkChanged> Transfers { get; } = [];

    /// <summary>The traces that led to it.</summary>
    public HashSet<string?> TraceParents { get; } = [];

    public bool IsEmpty => links.Count == 0 && patterns.Count == 0 && UnusablePaths.Count == 0 && Rules is null;

    public static InputBatch Of(IEnumerable<FeedEvent> events)
    {
        var batch = new InputBatch();
        batch.Add(events);
        return batch;
    }

    /// <param name="events">Those of each feed in their order.</param>
    public void Add(IEnumerable<FeedEvent> events)
    {
        foreach (var happened in events)
        {
            Add(happened);
        }
    }

    public void Add(FeedEvent happened)
    {
        TraceParents.Add(happened.TraceParent);
        switch (happened)
        {
            case LinkAdded added:
                SetLink(before: null, added.Link, added);
                break;
            case LinkChanged changed:
                AddChange(changed);
                break;
            case PatternAdded added:
                SetPattern(added.Pattern, version: 1);
                break;
            case PatternChanged changed:
                SetPattern(changed.Pattern, changed.Version);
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
                    nameof(happened)
                );
        }
    }

    private void AddChange(LinkChanged change)
    {
        SetLink(change.Before, change.After, change);
        if (change.Decision?.WaivedAlerts?.Count > 0)
        {
            Waivers.Add(change);
        }

        if (LicenseeHistory.IsTransfer(change))
        {
            Transfers.Add(change);
        }
    }

    private void SetLink(Link? before, Link after, FeedEvent happened)
    {
        links[after.Id] = after;
        var wasQueued = before?.Status is LinkStatus.Proposed;
        var isQueued = after.Status is LinkStatus.Proposed;
        if (isQueued && (!wasQueued || before!.DiffersTechnicallyFrom(after)))
        {
            Filings[after.Id] = happened;
        }
        else if (wasQueued && !isQueued)
        {
            Filings[after.Id] = null;
        }
    }

    private void SetPattern(Pattern pattern, int version)
    {
        patterns[pattern.Id] = pattern;
        PatternVersions[pattern.Id] = version;
    }
}
