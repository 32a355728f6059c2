namespace Aiem.Contracts;

/// <summary>Why a link's status is to change.</summary>
public sealed record StatusChange
{
    public required string Reason { get; init; }
}

/// <summary>What an import stored or, in a dry run, would store.</summary>
public sealed record ImportResult
{
    public required int Added { get; init; }

    public required int Changed { get; init; }

    public required int Unchanged { get; init; }

    /// <summary>The links that an imported licence no longer yields.</summary>
    public int Retired { get; init; }

    /// <summary>The imported licences' paths that yield no link.</summary>
    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<string> Assumptions { get; init; } = [];
}

/// <summary>A pattern as it once stood.</summary>
public sealed record PatternVersion
{
    public required int Version { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Actor { get; init; }

    public required Pattern Pattern { get; init; }
}

/// <summary>How far the engine has come. The counters start again with its process.</summary>
public sealed record EngineStatus
{
    public required InputPositions Inputs { get; init; }

    /// <summary>When it had come so far. The alerts as of this time reflect exactly these inputs.</summary>
    public DateTimeOffset? At { get; init; }

    /// <summary>Rises whenever a release changes a formula.</summary>
    public int AnalysisVersion { get; init; }

    /// <summary>The proposed and licensed links.</summary>
    public required int Links { get; init; }

    public required int OpenAlerts { get; init; }

    /// <summary>How many pairs of a receiver and a transmitter it has computed.</summary>
    public required long PairsRecomputed { get; init; }

    public required long EventsFromBus { get; init; }

    /// <summary>How many events it read from a feed, at its start or because the bus had not brought them.</summary>
    public required long EventsFromFeeds { get; init; }
}

/// <summary>Why a call was refused, as RFC 9457 problem details.</summary>
public sealed record ProblemAnswer
{
    public const string MediaType = "application/problem+json";

    public string Type { get; init; } = "about:blank";

    public required string Title { get; init; }

    public required int Status { get; init; }

    public required string Detail { get; init; }

    /// <summary>The messages for each field, under its JSON path, parameter name or cell.</summary>
    public IReadOnlyDictionary<string, string[]>? Errors { get; init; }

    /// <summary>What stands in the way of a refused grant.</summary>
    public IReadOnlyList<Cause>? Causes { get; init; }
}
