namespace Aiem.Formats.Uls;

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
