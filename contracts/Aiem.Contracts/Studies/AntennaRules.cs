using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What a rule set says about antennas.</summary>
public sealed record AntennaRules
{
    /// <summary>For an antenna that names no pattern and whose model matches none. If absent, f699, but none under the classic method.</summary>
    public FallbackPattern? Fallback { get; init; }

    /// <summary>The id of a pattern of the catalog that serves as the fallback, in place of a built-in one.</summary>
    public string? FallbackPattern { get; init; }

    /// <summary>Whether a grant needs both antennas to be approved ones, or else a waiver.</summary>
    public bool? RequireApproval { get; init; }
}

/// <summary>A reference pattern, fitted to an antenna's gain. Under none, the link is not evaluated.</summary>
[JsonConverter(typeof(CamelCaseEnumConverter<FallbackPattern>))]
public enum FallbackPattern
{
    None,
    F699,
    F1245,
    Etsi1,
    Etsi2,
    Etsi3,
    Etsi4,
    TypeU,
    TypeA,
    TypeE,
    TypeG,
    TypeF,
}

/// <summary>How many antennas got their pattern in each way.</summary>
/// <param name="Named">They name it.</param>
/// <param name="Matched">Their model found it.</param>
/// <param name="Fallback">The rule set chose it.</param>
/// <param name="Missing">They have none.</param>
public sealed record AntennaCounts(int Named, int Matched, int Fallback, int Missing);
