namespace Aiem.Contracts;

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
