using Aiem.Input.Text;

namespace Aiem.Formats.LinkRows;

/// <summary>A quantity that a column of a link table can hold.</summary>
/// <param name="Path">Where it goes in a link's JSON, or in a station's.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Get">Its value in a link and one of its stations.</param>
internal sealed record LinkField(string Path, string Name, Func<Link, Station, object?> Get, bool MayBeThousands = false)
{
    public static readonly LinkField Id = new("id", "id", (link, _) => link.Id);
    public static readonly LinkField Status = new("status", "status", (link, _) => AiemJson.NameOf(link.Status));
    public static readonly LinkField Licensee = new("licensee", "licensee", (link, _) => link.Licensee);
    public static readonly LinkField CallSign = new("callSign", "call sign", (link, _) => link.CallSign);
    public static readonly LinkField Replaces = new("replaces", "replaced link", (link, _) => link.Replaces);
    public static readonly LinkField ExpiresAt = new("expiresAt", "expiry", (link, _) =>
        link.ExpiresAt is { } end ? Instants.Format(end) : null
    );
    public static readonly LinkField Polarization = new("polarization", "polarization", (link, _) => link.Polarization.ToString());
    public static readonly LinkField Bandwidth = new("bandwidthMHz", "bandwidth", (link, _) => link.BandwidthMHz, MayBeThousands: true);

    public static readonly LinkField Site = new("site", "site", (_, end) => end.Site);
    public static readonly LinkField Latitude = new("latitudeDeg", "latitude", (_, end) => end.LatitudeDeg);
    public static readonly LinkField LatitudeMinutes = new("latitudeMinutes", "latitude minutes", (_, _) => null);
    public static readonly LinkField LatitudeSeconds = new("latitudeSeconds", "latitude seconds", (_, _) => null);
    public static readonly LinkField LatitudeHemisphere = new("latitudeHemisphere", "latitude hemisphere", (_, _) => null);
    public static readonly LinkField Longitude = new("longitudeDeg", "longitude", (_, end) => end.LongitudeDeg);
    public static readonly LinkField LongitudeMinutes = new("longitudeMinutes", "longitude minutes", (_, _) => null);
    public static readonly LinkField LongitudeSeconds = new("longitudeSeconds", "longitude seconds", (_, _) => null);
    public static readonly LinkField LongitudeHemisphere = new("longitudeHemisphere", "longitude hemisphere", (_, _) => null);
    public static readonly LinkField Ground = new(
        "groundElevationM",
        "ground elevation",
        (_, end) => end.GroundElevationM,
        MayBeThousands: true
    );
    public static readonly LinkField Height = new("antennaHeightM", "antenna height", (_, end) => end.AntennaHeightM);
    public static readonly LinkField Frequency = new("txFrequencyMHz", "frequency", (_, end) => end.TxFrequencyMHz, MayBeThousands: true);
    public static readonly LinkField ReceiveFrequency = new("rxFrequencyMHz", "receive frequency", (_, _) => null, MayBeThousands: true);
    public static readonly LinkField Power = new("txPowerDbm", "power", (_, end) => end.TxPowerDbm);
    public static readonly LinkField LineLoss = new("lineLossDb", "line loss", (_, end) => end.LineLossDb);
    public static readonly LinkField Radio = new("radio", "radio", (_, end) => end.Radio);
    public static readonly LinkField Gain = new("antenna.gainDbi", "gain", (_, end) => end.Antenna.GainDbi);
    public static readonly LinkField Pattern = new("antenna.pattern", "pattern", (_, end) => end.Antenna.Pattern);
    public static readonly LinkField Model = new("antenna.model", "antenna model", (_, end) => end.Antenna.Model);
    public static readonly LinkField CrossPolar = new("antenna.crossPolarDb", "XPD", (_, end) => end.Antenna.CrossPolarDb);
    public static readonly LinkField FrontToBack = new("antenna.frontToBackDb", "FtB", (_, end) => end.Antenna.FrontToBackDb);
    public static readonly LinkField NoiseFigure = new("receiver.noiseFigureDb", "noise figure", (_, end) => end.Receiver?.NoiseFigureDb);
    public static readonly LinkField Threshold = new("receiver.thresholdDbm", "threshold", (_, end) => end.Receiver?.ThresholdDbm);

    public static readonly LinkField ThresholdToInterference = new("receiver.thresholdToInterferenceDb", "T/I", (_, end) =>
        end.Receiver?.ThresholdToInterferenceDb
    );

    /// <summary>A column that no calculation needs, kept in the link's notes under this name.</summary>
    public static LinkField Note(string name) => new($"notes.{name}", name, (link, _) => link.Notes?.GetValueOrDefault(name));

    public bool IsNote => Path.StartsWith("notes.", StringComparison.Ordinal);

    public bool IsText =>
        IsNote || new[] { Id, Status, Licensee, CallSign, Replaces, ExpiresAt, Polarization, Site, Radio, Pattern, Model }.Contains(this);
}
