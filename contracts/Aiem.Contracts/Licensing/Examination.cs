using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>The verdict on an application, judged against the licensed links and the applications ahead of it.</summary>
public sealed record Examination
{
    /// <summary>How many causes an examination spells out.</summary>
    public const int MostCauses = 200;

    public required ExaminationOutcome Outcome { get; init; }

    /// <summary>The least margin among its cases, and the aggregates that those go into. Absent if it has no case.</summary>
    public double? WorstMarginDb { get; init; }

    /// <summary>What is not evaluated or not approved, then the harmful cases, then the harmful aggregates, each the worst first. At most 200.</summary>
    public required IReadOnlyList<Cause> Causes { get; init; }

    /// <summary>How many causes there are in all.</summary>
    public required int CauseCount { get; init; }

    public required AnalysisMethod Method { get; init; }

    /// <summary>Rises whenever a release changes a formula.</summary>
    public required int AnalysisVersion { get; init; }

    /// <summary>The p452 method: the terrain files that were read for it, in order of name.</summary>
    public IReadOnlyList<TerrainFile>? TerrainFiles { get; init; }
}

/// <summary>Only a clear application can be granted without a waiver.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<ExaminationOutcome>))]
public enum ExaminationOutcome
{
    Clear,
    Harmful,
    NotEvaluated,
    Unapproved,
}

/// <summary>One reason why an application is not clear.</summary>
public sealed record Cause
{
    public required CauseKind Kind { get; init; }

    /// <summary>For harm: the receiving end, as LINK/a or LINK/b.</summary>
    public string? Victim { get; init; }

    /// <summary>For a case: the transmitting end.</summary>
    public string? Interferer { get; init; }

    /// <summary>For an aggregate: its strongest transmitters.</summary>
    public IReadOnlyList<string>? Contributors { get; init; }

    public double? LevelDbm { get; init; }

    public double? LimitDbm { get; init; }

    public double? MarginDb { get; init; }

    /// <summary>For what is not evaluated or not approved: the link that lacks something.</summary>
    public string? Subject { get; init; }

    /// <summary>What it lacks.</summary>
    public string? Reason { get; init; }
}

/// <summary>A harmful case of one of the three kinds, a harmful aggregate, a link that leaves the verdict unknown, or an antenna without approval.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<CauseKind>))]
public enum CauseKind
{
    FarField,
    SameTower,
    SharedPath,
    Aggregate,
    NotEvaluated,
    Unapproved,
}

/// <summary>A proposed link in the queue.</summary>
public sealed record Application
{
    public required Link Link { get; init; }

    /// <summary>The position in the links feed at which it was filed, or last changed technically. The lower goes first.</summary>
    public required long QueuedAt { get; init; }

    /// <summary>The time of that event.</summary>
    public required DateTimeOffset FiledAt { get; init; }

    /// <summary>Why it cannot be granted as it is filed, whatever its verdict.</summary>
    public string? Obstacle { get; init; }

    public required Examination Examination { get; init; }
}
