namespace Aiem.Formats.Uls;

/// <param name="IsRegistration">Whether it is of the 3650 MHz service, whose stations have no paths.</param>
internal readonly record struct UlsHeader(string CallSign, bool IsActive, bool IsRegistration);

/// <summary>An antenna's place within its licence.</summary>
internal readonly record struct UlsEnd(int? Location, int? Antenna);

/// <param name="Number">As it is written, since it only ever becomes part of a name.</param>
/// <param name="Obstacle">Why it can yield no link, whatever the other tables hold.</param>
internal sealed record UlsPath(string Number, UlsEnd Transmit, UlsEnd Receive, string? Obstacle);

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
