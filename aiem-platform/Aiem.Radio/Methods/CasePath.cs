using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>What a method that reads terrain knows of a case, beyond its long-term budget.</summary>
public sealed record CasePath(PathModel Model)
{
    /// <summary>Why it was not computed in full, if that was tried. A case that the bound clears is evaluated even so.</summary>
    public TerrainGap? Gap { get; init; }

    /// <summary>They give the shares of the time of its two tests. Null for a case that shows the figures of free space.</summary>
    public P452Settings? Settings { get; init; }

    /// <summary>For a far-field case.</summary>
    public ShortTerm? ShortTerm { get; init; }

    /// <summary>The angles with their elevation, if it was computed in full.</summary>
    public Facing? Facing { get; init; }

    public bool? LineOfSight { get; init; }
}
