namespace Aiem.Contracts;

/// <summary>One transmitter's effect on one receiver of another link.</summary>
public sealed record CaseResult
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    /// <summary>The transmitting end, as LINK/a or LINK/b.</summary>
    public required string Interferer { get; init; }

    public required CaseKind Kind { get; init; }

    /// <summary>Absent unless the two hops lie in one of the planner's well-known arrangements.</summary>
    public CaseLabel? Label { get; init; }

    public required double DistanceKm { get; init; }

    public required double FrequencyOffsetMHz { get; init; }

    public required double LevelDbm { get; init; }

    public required double LimitDbm { get; init; }

    /// <summary>The limit minus the level.</summary>
    public required double MarginDb { get; init; }

    /// <summary>Whether the level is above the limit.</summary>
    public required bool Harmful { get; init; }

    /// <summary>The p452 method: where the loss of the path comes from.</summary>
    public PathModel? Model { get; init; }

    /// <summary>Over the bare ground, if the terrain was read.</summary>
    public bool? LineOfSight { get; init; }

    /// <summary>The p452 method: the test whose level goes into the aggregate. The case's own level and limit are those of its worse test.</summary>
    public TimeTest? LongTerm { get; init; }

    public TimeTest? ShortTerm { get; init; }
}
