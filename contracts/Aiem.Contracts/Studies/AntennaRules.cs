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
