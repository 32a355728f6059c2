using Aiem.Formats.Cells;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.LinkRows;

/// <summary>Reads the link in one row of a table. Each problem is logged with its cell, link, station and field.</summary>
internal sealed partial class LinkRowReader(
    Sheet sheet,
    SheetRow row,
    LinkColumns columns,
    LinkConventions conventions,
    string idByOrder,
    InputLog log
)
{
    private const double FrequencyToleranceMHz = 0.001;

    private static readonly Dictionary<string, LinkStatus> SpanishStatuses = new()
    {
        ["propuesto"] = LinkStatus.Proposed,
        ["nuevo"] = LinkStatus.Proposed,
        ["solicitado"] = LinkStatus.Proposed,
        ["entramite"] = LinkStatus.Proposed,
        ["vigente"] = LinkStatus.Licensed,
        ["activo"] = LinkStatus.Licensed,
        ["enservicio"] = LinkStatus.Licensed,
        ["autorizado"] = LinkStatus.Licensed,
        ["licenciado"] = LinkStatus.Licensed,
        ["existente"] = LinkStatus.Licensed,
        ["rechazado"] = LinkStatus.Rejected,
        ["retirado"] = LinkStatus.Retired,
    };

    private string Id => Text(LinkField.Id) ?? idByOrder;

    public Link Read()
    {
        var notes = columns
            .Notes.Where(note => row[note.Position] is not null)
            .ToDictionary(note => note.Name, note => row.Text(note.Position)!);
        var link = new Link
        {
            Id = Id,
            Status = ReadStatus(),
            Licensee = ReadLicensee(),
            CallSign = Text(LinkField.CallSign),
            Replaces = Text(LinkField.Replaces),
            ExpiresAt = ReadExpiry(),
            Notes = notes.Count > 0 ? notes : null,
            Polarization = ReadPolarization(),
            BandwidthMHz = ReadBandwidthMHz(),
            A = ReadStation(ColumnSide.A),
            B = ReadStation(ColumnSide.B),
        };
        LinkValidation.Check(link, new Validator((path, cause) => log.Refuse(LocationOfPath(path), cause)));
        CheckReception(ColumnSide.A, link.B);
        CheckReception(ColumnSide.B, link.A);
        return link;
    }

    public InputLocation LocationOf(LinkField field, ColumnSide end = ColumnSide.None)
    {
        var station = end is ColumnSide.None ? "" : $"station {end}, ";
        var about = $"link {PlainText.Shorten(Id)}, {station}{field.Name}";
        return columns.PositionOf(field, end) is { } position ? sheet.LocationOf(row, position, about) : sheet.LocationOf(row, about);
    }

    private InputLocation LocationOfPath(string path)
    {
        if (columns.ForPath(path) is { } column)
        {
            return LocationOf(column.Field, column.End);
        }

        return sheet.LocationOf(row, $"link {PlainText.Shorten(Id)}, {path}");
    }

    /// <summary>Links that shared a word such as "unknown" would pass for one licensee's, and be excused from each other.</summary>
    private string? ReadLicensee()
    {
        var licensee = Text(LinkField.Licensee);
        return licensee is null || MissingValues.IsMarker(licensee) ? null : licensee;
    }

    private Station ReadStation(ColumnSide end)
    {
        var receiver = new Receiver
        {
            NoiseFigureDb = Number(LinkField.NoiseFigure, end),
            ThresholdDbm = Number(LinkField.Threshold, end),
            ThresholdToInterferenceDb = Number(LinkField.ThresholdToInterference, end),
        };
        return new Station
        {
            Site = Text(LinkField.Site, end),
            TxFrequencyMHz = Number(LinkField.Frequency, end),
            LatitudeDeg = ReadCoordinate(Axis.Latitude, end),
            LongitudeDeg = ReadCoordinate(Axis.Longitude, end),
            TxPowerDbm = Number(LinkField.Power, end),
            Antenna = new Antenna
            {
                GainDbi = Number(LinkField.Gain, end) ?? Refuse(LinkField.Gain, end, "it is empty"),
                Pattern = Text(LinkField.Pattern, end),
                Model = Text(LinkField.Model, end),
                CrossPolarDb = Number(LinkField.CrossPolar, end),
                FrontToBackDb = Number(LinkField.FrontToBack, end),
            },
            GroundElevationM = Number(LinkField.Ground, end),
            AntennaHeightM = Number(LinkField.Height, end),
            LineLossDb = Number(LinkField.LineLoss, end),
            Radio = Text(LinkField.Radio, end),
            Receiver = receiver == new Receiver() ? null : receiver,
        };
    }

    /// <summary>An end receives what the other sends. A table that says otherwise has lost or mistyped a transmitter.</summary>
    private void CheckReception(ColumnSide end, Station other)
    {
        if (Number(LinkField.ReceiveFrequency, end) is not { } statedMHz)
        {
            return;
        }

        if (other.TxFrequencyMHz is not { } sentMHz)
        {
            Refuse(LinkField.ReceiveFrequency, end, $"it is {statedMHz} MHz, but the other end has no transmit frequency");
        }
        else if (Math.Abs(statedMHz - sentMHz) > FrequencyToleranceMHz)
        {
            Refuse(LinkField.ReceiveFrequency, end, $"it is {statedMHz} MHz, but the other end transmits on {sentMHz} MHz");
        }
    }

    private LinkStatus ReadStatus()
    {
        if (Text(LinkField.Status) is not { } text)
        {
            return conventions.Status;
        }

        if (AiemJson.Parse<LinkStatus>(text) is { } status)
        {
            return status;
        }

        if (SpanishStatuses.TryGetValue(Headings.Key(text), out var spanish))
        {
            return spanish;
        }

        Refuse(LinkField.Status, ColumnSide.None, $"{PlainText.Quote(text)} is not proposed, licensed, rejected or retired");
        return conventions.Status;
    }

    private DateTimeOffset? ReadExpiry()
    {
        if (Text(LinkField.ExpiresAt) is not { } text)
        {
            return null;
        }

        var expiry = Instants.Parse(text);
        if (expiry is null)
        {
            Refuse(LinkField.ExpiresAt, ColumnSide.None, Instants.WhyNot(text));
        }

        return expiry;
    }

    private Polarization ReadPolarization()
    {
        Polarization? agreed = null;
        foreach (var end in EndsThatState(LinkField.Polarization))
        {
            var text = Text(LinkField.Polarization, end)!;
            Polarization? stated = Headings.Key(text) switch
            {
                "h" or "horizontal" => Polarization.H,
                "v" or "vertical" => Polarization.V,
                _ => null,
            };
            if (stated is null)
            {
                Refuse(LinkField.Polarization, end, $"{PlainText.Quote(text)} is not H or V");
            }
            else if (agreed is not null && stated != agreed)
            {
                Refuse(
                    LinkField.Polarization,
                    end,
                    $"{stated} differs from the other end's {agreed}, and both ends need the same polarization"
                );
            }

            agreed ??= stated;
        }

        return agreed ?? default;
    }

    /// <summary>Where the ends differ, the link takes the larger. Each is checked here, as the smaller goes no further.</summary>
    private double ReadBandwidthMHz()
    {
        var widestMHz = double.NaN;
        foreach (var end in EndsThatState(LinkField.Bandwidth))
        {
            var statedMHz = Number(LinkField.Bandwidth, end)!.Value;
            string? problem = null;
            new Validator((_, cause) => problem = cause).Bandwidth("", statedMHz);
            if (problem is null)
            {
                widestMHz = double.MaxNumber(widestMHz, statedMHz);
            }
            else
            {
                Refuse(LinkField.Bandwidth, end, problem);
            }
        }

        return widestMHz;
    }

    /// <summary>For a figure of the whole link that a table may give once or at each end. One statement of it is required.</summary>
    private ColumnSide[] EndsThatState(LinkField field)
    {
        var stating = Array.FindAll(Enum.GetValues<ColumnSide>(), end => Cell(field, end) is not null);
        if (stating.Length == 0)
        {
            var isPerStation = columns.PositionOf(field, ColumnSide.A) is not null;
            Refuse(field, isPerStation ? ColumnSide.A : ColumnSide.None, "it is empty");
        }

        return stating;
    }

    private object? Cell(LinkField field, ColumnSide end) => columns.PositionOf(field, end) is { } position ? row[position] : null;

    private string? Text(LinkField field, ColumnSide end = ColumnSide.None) =>
        columns.PositionOf(field, end) is { } position ? row.Text(position) : null;

    private double? Number(LinkField field, ColumnSide end)
    {
        if (Cell(field, end) is not { } cell)
        {
            return null;
        }

        var parsed = NumberParser.Parse(cell, field.MayBeThousands, conventions.DecimalMark);
        if (parsed.Problem is not null)
        {
            return Refuse(field, end, parsed.Problem);
        }

        var value = columns.ConversionOf(field, end)?.Invoke(parsed.Value) ?? parsed.Value;
        if (!double.IsFinite(value))
        {
            return Refuse(field, end, $"{parsed.Value} is not possible in the heading's unit");
        }

        return value + 0.0;
    }

    /// <returns>NaN, to stand in for the refused number.</returns>
    private double Refuse(LinkField field, ColumnSide end, string cause)
    {
        log.Refuse(LocationOf(field, end), cause);
        return double.NaN;
    }
}
