namespace Aiem.Formats.Uls;

/// <summary>An antenna's place within its licence.</summary>
internal readonly record struct UlsEnd(int? Location, int? Antenna);

/// <param name="Number">As it is written, since it only ever becomes part of a name.</param>
internal sealed record UlsPath(string Number, UlsEnd Transmit, UlsEnd Receive, bool HasPassiveRepeater);

internal sealed record UlsLocation(double? LatitudeDeg, double? LongitudeDeg, double? GroundElevationM, string? Name);

internal sealed record UlsAntenna(string? Path, double? HeightM, string? Model, string? Polarization, double? GainDbi);

internal sealed record UlsFrequency(int? Number, double? FrequencyMHz, bool IsRange, double? EirpDbm, string? Radio);

/// <summary>The rows that the point-to-point paths of one active licence are made of.</summary>
internal sealed class UlsLicence
{
    public string? Licensee { get; set; }

    public List<UlsPath> Paths { get; } = [];

    public Dictionary<int, UlsLocation> Locations { get; } = [];

    public Dictionary<UlsEnd, List<UlsAntenna>> Antennas { get; } = [];

    public Dictionary<UlsEnd, List<UlsFrequency>> Frequencies { get; } = [];

    /// <summary>The widest emission of each frequency, by that frequency's number.</summary>
    public Dictionary<(UlsEnd End, int? Frequency), double> BandwidthsMHz { get; } = [];
}
