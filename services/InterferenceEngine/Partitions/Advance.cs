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
