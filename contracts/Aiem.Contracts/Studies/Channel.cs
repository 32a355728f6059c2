namespace Aiem.Contracts;

/// <summary>A go and return pair of frequencies.</summary>
public sealed record Channel
{
    public required double LowMHz { get; init; }

    public required double HighMHz { get; init; }

    /// <summary>If absent, the channel fits any bandwidth.</summary>
    public double? WidthMHz { get; init; }
}
