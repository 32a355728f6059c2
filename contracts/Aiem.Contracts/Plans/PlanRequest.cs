using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What to plan, and within which bounds.</summary>
public sealed record PlanRequest
{
    public const double UsualTimeLimitSeconds = 60;
    public const double LongestTimeLimitSeconds = 86_400;

    public PlanObjective Objective { get; init; }

    /// <summary>In a request, this may also be the name of a channel plan. If absent, the plan named "imported" is taken.</summary>
    public IReadOnlyList<Channel> Channels { get; init; } = [];

    /// <summary>The ids of the proposed links to plan, or all of them if absent. The others stay put, as licensed ones do.</summary>
    public IReadOnlyList<string>? Links { get; init; }

    public double TimeLimitSeconds { get; init; } = UsualTimeLimitSeconds;

    /// <summary>Whether, within a band, every site must send in one half only.</summary>
    public bool HighLow { get; init; }

    public IReadOnlyList<LinkRestriction> Restrictions { get; init; } = [];
}

public sealed record LinkRestriction
{
    public required string Link { get; init; }

    /// <summary>It keeps its frequencies and its polarization, and the plan must still clear it.</summary>
    public bool Pinned { get; init; }

    public bool PolarizationPinned { get; init; }

    /// <summary>The only channels that it may have, each by either of its frequencies. Its own is among them only if listed.</summary>
    public IReadOnlyList<double>? ChannelsMHz { get; init; }
}

/// <summary>A planning job.</summary>
public sealed record PlanJob
{
    public required string Id { get; init; }

    public required PlanJobState State { get; init; }

    public required PlanRequest Request { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public PlanProgress? Progress { get; init; }

    /// <summary>Once completed.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Once completed: the register that the plan is for.</summary>
    public InputPositions? Inputs { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    public DateTimeOffset? AppliedAt { get; init; }
}

/// <summary>A job ends as completed, cancelled or failed.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<PlanJobState>))]
public enum PlanJobState
{
    Queued,
    Running,
    Paused,
    Completed,
    Cancelled,
    Failed,
}

public sealed record PlanProgress
{
    /// <summary>How much of the time limit is used up.</summary>
    public required double ElapsedSeconds { get; init; }

    /// <summary>That of the best plan so far.</summary>
    public double? Value { get; init; }

    public double? Bound { get; init; }
}

/// <summary>A job came to its end with a result, whatever the outcome.</summary>
public sealed record PlanCompleted : FeedEvent
{
    public required string Id { get; init; }

    public required Plan Plan { get; init; }

    public required InputPositions Inputs { get; init; }
}
