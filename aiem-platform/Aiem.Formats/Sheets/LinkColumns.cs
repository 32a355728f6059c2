using Aiem.Formats.Input;

namespace Aiem.Formats.Sheets;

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

internal enum LinkEnd
{
    None,
    A,
    B,
}

internal sealed record LinkColumn(string Heading, LinkField Field, LinkEnd End = LinkEnd.None)
{
    /// <summary>From the unit that the heading states to the link's own, if they differ.</summary>
    public Func<double, double>? Convert { get; init; }

    public object? ValueIn(Link link) => Field.Get(link, End is LinkEnd.B ? link.B : link.A);
}

/// <summary>Where each quantity stands in a sheet of links.</summary>
internal sealed class LinkColumns(IReadOnlyList<(LinkColumn Column, int Position)> placed)
{
    private readonly Dictionary<LinkField, (int Position, Func<double, double>? Convert)?[]> places = Index(placed);

    public (string Name, int Position)[] Notes { get; } =
    [.. placed.Where(place => place.Column.Field.IsNote).Select(place => (place.Column.Field.Name, place.Position))];

    public int? PositionOf(LinkField field, LinkEnd end) => places.GetValueOrDefault(field)?[(int)end]?.Position;

    public Func<double, double>? ConversionOf(LinkField field, LinkEnd end) => places.GetValueOrDefault(field)?[(int)end]?.Convert;

    /// <summary>The column behind a JSON path that a check has named, such as <c>a.antenna.gainDbi</c>.</summary>
    public LinkColumn? Behind(string path)
    {
        var (end, rest) = path is ['a' or 'b', '.', .. var tail] ? (path[0] == 'a' ? LinkEnd.A : LinkEnd.B, tail) : (LinkEnd.None, path);
        return placed
            .Select(place => place.Column)
            .FirstOrDefault(column => column.Field.Path == rest && (end is LinkEnd.None || column.End == end));
    }

    /// <summary>By the field's identity, since a large table asks millions of times.</summary>
    private static Dictionary<LinkField, (int, Func<double, double>?)?[]> Index(IReadOnlyList<(LinkColumn Column, int Position)> placed)
    {
        Dictionary<LinkField, (int, Func<double, double>?)?[]> places = new(ReferenceEqualityComparer.Instance);
        foreach (var (column, position) in placed)
        {
            places.TryAdd(column.Field, new (int, Func<double, double>?)?[Enum.GetValues<LinkEnd>().Length]);
            places[column.Field][(int)column.End] = (position, column.Convert);
        }

        return places;
    }
}
