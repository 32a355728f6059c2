namespace Aiem.InterferenceEngine.Partitions;

public sealed record RangeGaps(IReadOnlyList<NotEvaluated> Links, IReadOnlyList<string> MissingTiles);
