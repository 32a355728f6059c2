using Aiem.InterferenceEngine.Inputs;
using Aiem.Licensing.Registers;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;

namespace Aiem.InterferenceEngine.Snapshots;

/// <summary>The register as one batch left it. It never changes once published, so requests read it while the engine works on.</summary>
public sealed class EngineSnapshot(
    Register register,
    long pairsComputed,
    EngineInputs inputs,
    IEnumerable<NotEvaluated> unusablePaths,
    IEnumerable<NotEvaluated> linksWithTerrainGaps
)
{
    private readonly EngineStatus status = new()
    {
        Inputs = inputs.Positions,
        AnalysisVersion = InterferenceMethod.Version,
        Links = register.Network.Count,
        OpenAlerts = 0,
        PairsRecomputed = pairsComputed,
        EventsFromBus = inputs.EventsFromBus,
        EventsFromFeeds = inputs.EventsFromFeeds,
    };

    public Register Register => register;

    public InputPositions Inputs => status.Inputs;

    public long PathsPosition { get; } = inputs.PathsPosition;

    /// <summary>The time of the transaction that stored its alerts. It is set before any request sees it.</summary>
    public DateTimeOffset StoredAt { get; set; }

    public IReadOnlyList<NotEvaluated> NotEvaluated { get; } =
    [
        .. PathGaps
            .Merge(NotEvaluatedLinks.In(register.Network), linksWithTerrainGaps)
            .Concat(unusablePaths)
            .OrderBy(item => item.Subject, StringComparer.Ordinal),
    ];

    public required int OpenAlerts { get; init; }

    public required IReadOnlyList<string> MissingTiles { get; init; }

    /// <summary>Under the p452 method: the terrain feed's position for its files. It is set together with the time.</summary>
    public long? TerrainPosition { get; set; }

    public EngineStatus ToStatus() =>
        status with
        {
            Inputs = Inputs with { Terrain = TerrainPosition },
            At = StoredAt,
            OpenAlerts = OpenAlerts,
        };
}
