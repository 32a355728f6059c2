using Aiem.Radio.Spectrum;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>Asks a partition to judge a range of receivers as the register stood at these positions.</summary>
/// <param name="From">The positions of the partition's last answer to this engine. Null if there has been none.</param>
/// <param name="Rules">As they stood at <paramref name="To"/>.</param>
/// <param name="TerrainDigest">Of the engine's terrain files, if the rules read them.</param>
public sealed record AdvanceRequest(InputPositions? From, InputPositions To, FrequencyRange Range, RuleSet Rules, string? TerrainDigest)
{
    public const string Route = "/partition/advance";
}
