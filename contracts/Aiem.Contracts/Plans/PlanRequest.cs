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
