namespace Aiem.InterferenceEngine.Partitions;

/// <summary>The links of one range that lack terrain for some case, and the tiles that they lack.</summary>
public sealed record RangeGaps(IReadOnlyList<NotEvaluated> Links, IReadOnlyList<string> MissingTiles);
