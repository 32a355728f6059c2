namespace Aiem.Contracts;

/// <summary>Which change of one antenna would clear an interfered receiver, with every frequency and power left as it is.</summary>
public sealed record AntennaAdvice
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    /// <summary>As it stands.</summary>
    public required double WorstMarginDb { get; init; }

    /// <summary>How many patterns of the catalog were tried, at any end.</summary>
    public required int PatternsTried { get; init; }

    /// <summary>For each end at which any antenna clears it, the smallest that does. The smallest of them comes first.</summary>
    public required IReadOnlyList<AntennaSwap> Swaps { get; init; }
}
