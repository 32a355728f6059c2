namespace Aiem.Contracts;

public sealed record LinkRestriction
{
    public required string Link { get; init; }

    /// <summary>It keeps its frequencies and its polarization, and the plan must still clear it.</summary>
    public bool Pinned { get; init; }

    public bool PolarizationPinned { get; init; }

    /// <summary>The only channels that it may have, each by either of its frequencies. Its own is among them only if listed.</summary>
    public IReadOnlyList<double>? ChannelsMHz { get; init; }
}
