namespace Aiem.Contracts;

/// <summary>A receiver or a transmitter, as the analysis sees it.</summary>
public sealed record PicturedEnd
{
    /// <summary>LINK/a or LINK/b.</summary>
    public required string Name { get; init; }

    public required double LatitudeDeg { get; init; }

    public required double LongitudeDeg { get; init; }

    /// <summary>Of its boresight, clockwise from north.</summary>
    public required double AzimuthDeg { get; init; }

    /// <summary>What the victim receives, or the interferer transmits.</summary>
    public required double FrequencyMHz { get; init; }

    public required double BandwidthMHz { get; init; }

    public required Polarization Polarization { get; init; }

    /// <summary>The co-polar curve in use, clockwise from boresight through 360°. Empty if it has none.</summary>
    public required IReadOnlyList<CurvePoint> Pattern { get; init; }

    /// <summary>One half of the victim's filter or of the interferer's mask. Under a method that has neither, it is the channel's edge.</summary>
    public required IReadOnlyList<MaskPoint> Spectrum { get; init; }
}
