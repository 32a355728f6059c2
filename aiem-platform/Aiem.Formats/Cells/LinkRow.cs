using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.Cells;

/// <summary>Reads the link in one row of a table. Each problem is logged with its cell, link, station and field.</summary>
internal sealed partial class LinkRow(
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
            // Links that shared a placeholder would pass for one licensee's, and be excused from each other.
            Licensee = Text(LinkField.Licensee) is { } licensee && !Placeholders.Include(licensee) ? licensee : null,
            CallSign = Text(LinkField.CallSign),
            Replaces = Text(LinkField.Replaces),
            ExpiresAt = ReadExpiry(),
            Notes = notes.Count > 0 ? notes : null,
            Polarization = ReadPolarization(),
            BandwidthMHz = ReadBandwidthMHz(),
            A = ReadStation(StationColumn.A),
            B = ReadStation(StationColumn.B),
        };
        LinkValidation.Check(link, new Validator((path, cause) => log.Refuse(SpotBehind(path), cause)));
        CheckReception(StationColumn.A, link.B);
        CheckReception(StationColumn.B, link.A);
        return link;
    }

    public Spot SpotOf(LinkField field, StationColumn end = StationColumn.None)
    {
        var about = $"link {PlainText.Shorten(Id)}, {(end is StationColumn.None ? "" : $"station {end}, ")}{field.Name}";
        return columns.PositionOf(field, end) is { } position ? sheet.SpotOf(row, position, about) : sheet.SpotOf(row, about);
    }

    private Spot SpotBehind(string path) =>
        columns.Behind(path) is { } column ? SpotOf(column.Field, column.End) : sheet.SpotOf(row, $"link {PlainText.Shorten(Id)}, {path}");

    private Station ReadStation(StationColumn end)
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
    private void CheckReception(StationColumn end, Station other)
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

        var status = AiemJson.Parse<LinkStatus>(text)
            ?? (SpanishStatuses.TryGetValue(Headings.Key(text), out var spanish) ? spanish : null);
        if (status is null)
        {
            Refuse(LinkField.Status, StationColumn.None, $"{PlainText.Quote(text)} is not proposed, licensed, rejected or retired");
        }

        return status ?? conventions.Status;
    }

    private DateTimeOffset? ReadExpiry()
    {
        var text = Text(LinkField.ExpiresAt);
        var expiry = text is null ? null : Instants.Parse(text);
        if (text is not null && expiry is null)
        {
            Refuse(LinkField.ExpiresAt, StationColumn.None, Instants.WhyNot(text));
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
            new Validator((_, cause) => statedMHz = Refuse(LinkField.Bandwidth, end, cause)).Bandwidth("", statedMHz);
            widestMHz = double.MaxNumber(widestMHz, statedMHz);
        }

        return widestMHz;
    }

    /// <summary>For a figure of the whole link that a table may give once or at each end. One statement of it is required.</summary>
    private StationColumn[] EndsThatState(LinkField field)
    {
        var stating = Array.FindAll(Enum.GetValues<StationColumn>(), end => Cell(field, end) is not null);
        if (stating.Length == 0)
        {
            Refuse(field, columns.PositionOf(field, StationColumn.A) is null ? StationColumn.None : StationColumn.A, "it is empty");
        }

        return stating;
    }

    private object? Cell(LinkField field, StationColumn end) => columns.PositionOf(field, end) is { } position ? row[position] : null;

    private string? Text(LinkField field, StationColumn end = StationColumn.None) =>
        columns.PositionOf(field, end) is { } position ? row.Text(position) : null;

    private double? Number(LinkField field, StationColumn end)
    {
        if (Cell(field, end) is not { } cell)
        {
            return null;
        }

        var reading = CellNumbers.Read(cell, field.MayBeThousands, conventions.DecimalMark);
        if (reading.Problem is not null)
        {
            return Refuse(field, end, reading.Problem);
        }

        var value = columns.ConversionOf(field, end)?.Invoke(reading.Value) ?? reading.Value;
        return double.IsFinite(value) ? value + 0.0 : Refuse(field, end, $"{reading.Value} is not possible in the heading's unit");
    }

    private double Refuse(LinkField field, StationColumn end, string cause)
    {
        log.Refuse(SpotOf(field, end), cause);
        return double.NaN;
    }
}
