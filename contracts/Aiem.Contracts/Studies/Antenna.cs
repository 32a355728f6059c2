namespace Aiem.Contracts;

public sealed record Antenna
{
    /// <summary>On boresight.</summary>
    public required double GainDbi { get; init; }

    /// <summary>The id of its radiation pattern.</summary>
    public string? Pattern { get; init; }

    public string? Model { get; init; }

    /// <summary>Cross-polar discrimination (XPD), 0 or more.</summary>
    public double? CrossPolarDb { get; init; }

    /// <summary>Front-to-back ratio, 0 or more.</summary>
    public double? FrontToBackDb { get; init; }
}
