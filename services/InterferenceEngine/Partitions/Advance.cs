using Aiem.Radio.Analysis;
using Aiem.Radio.Spectrum;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>The engine's order to a partition: judge this range as the register stood at these positions.</summary>
/// <param name="From">What the engine has from it already. Null if nothing.</param>
/// <param name="Rules">As they stood at <paramref name="To"/>.</param>
/// <param name="TerrainDigest">Of the engine's terrain files, if the rules read them.</param>
public sealed record Advance(InputPositions? From, InputPositions To, FrequencyRange Range, RuleSet Rules, string? TerrainDigest)
{
    public const string Route = "/partition/advance";
}

/// <param name="IsWhole">Whether it has every alert of the range, and not only those that may have changed.</param>
/// <param name="Alerts">With no times, which are the engine's to give.</param>
/// <param name="Clean">The receivers that are no longer interfered, or no longer in the range.</param>
/// <param name="Pairs">How many cases it took.</param>
/// <param name="Gaps">What the terrain leaves unknown in the range. Null if that has not changed.</param>
public sealed record Advanced(bool IsWhole, IReadOnlyList<Alert> Alerts, IReadOnlyList<string> Clean, long Pairs, RangeGaps? Gaps);

public sealed record RangeGaps(IReadOnlyList<NotEvaluated> Links, IReadOnlyList<string> MissingTiles);

public static class Harms
{
    /// <summary>Null unless the receiver is interfered.</summary>
    public static Alert? AlertFor(this LiveAnalysis analysis, string victim) =>
        analysis.HarmTo(victim) is { } harm ? Alert.Of(harm.Receiver!, harm.Cases, harm.Aggregates, raisedAt: default) : null;
}
