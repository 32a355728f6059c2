using System.Runtime.InteropServices;
using Aiem.Formats.Input;
using Aiem.Formats.Sheets;

namespace Aiem.Formats.Uls;

/// <summary>Joins the microwave tables of the FCC's Universal Licensing System. The field numbers are those of its public-access files.</summary>
internal sealed class UlsReader(UlsTables tables, StudyBuilder study)
{
    private const string CutShort = "the row is cut short";

    private readonly OrderedDictionary<long, (string CallSign, bool IsActive)> headers = [];
    private readonly Dictionary<long, UlsLicence> licences = [];

    private InputLog Log => study.Log;

    public void Read()
    {
        var problemsBefore = Log.ProblemCount;
        if (Require("HD"))
        {
            tables.ForEachRow("HD", Log, ReadHeader);
        }

        // A day's file may lack a table that no licence of that day needs. Otherwise it would seem to have lost all its links.
        if (Log.ProblemCount == problemsBefore && (tables.Has("PA") || (headers.Values.Any(header => header.IsActive) && Require("PA"))))
        {
            tables.ForEachRow("PA", Log, ReadPath);
        }

        if (licences.Count > 0 && (Require("LO") & Require("AN") & Require("FR") & Require("EM")))
        {
            ReadDetails();
        }

        if (Log.ProblemCount == problemsBefore)
        {
            AddToStudy();
        }
    }

    private void ReadDetails()
    {
        if (!tables.Has("EN"))
        {
            Log.Warn(tables.Spot, "EN.dat is missing, so each call sign stands for its licensee");
        }

        (string Table, Detail Read)[] details =
        [
            ("EN", ReadEntity),
            ("LO", ReadLocation),
            ("AN", ReadAntenna),
            ("FR", ReadFrequency),
            ("EM", ReadEmission),
        ];
        foreach (var (table, read) in details)
        {
            tables.ForEachRow(table, Log, (id, row) =>
            {
                if (licences.TryGetValue(id, out var licence))
                {
                    read(licence, row);
                }

                return null;
            });
        }
    }

    private void AddToStudy()
    {
        study.HasLinks = true;

        // A call sign can be given again after its first licence has ended, and the active one then speaks for it.
        foreach (var (id, (callSign, _)) in headers.OrderBy(header => header.Value.IsActive))
        {
            var (licence, links) = licences.TryGetValue(id, out var rows)
                ? UlsLinks.Of(callSign, rows)
                : (new() { CallSign = callSign }, []);
            study.ReplaceLicence(licence, links, tables.Spot);
        }
    }

    private bool Require(string table)
    {
        if (!tables.Has(table))
        {
            Log.Refuse(new(table, $"{tables.Spot.Description} (table {table})"), $"{table}.dat is missing");
        }

        return tables.Has(table);
    }

    private string? ReadHeader(long id, UlsRow row)
    {
        var (callSign, isActive) = (row.Text(5)?.ToUpperInvariant(), row.Is(6, "A"u8));
        if (row.FieldCount < 7 || row.Text(6) is null)
        {
            return row.FieldCount < 7 ? CutShort : "the licence has no status";
        }

        headers[id] = (callSign ?? $"ULS{id}", isActive);
        return null;
    }

    private string? ReadPath(long id, UlsRow row)
    {
        if (row.FieldCount < 14)
        {
            return CutShort;
        }

        if (!row.Is(13, "Fixed Point-to-Point"u8))
        {
            return null;
        }

        if (!headers.TryGetValue(id, out var header))
        {
            return $"HD.dat has no row for the licence {id}, so it is not known whether this path is in use";
        }

        if (header.IsActive)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(licences, id, out _) ??= new()).Paths.Add(
                new(row.Text(7) ?? "0", new(row.Whole(8), row.Whole(9)), new(row.Whole(10), row.Whole(11)), row.Is(14, "Y"u8))
            );
        }

        return null;
    }

    private static void ReadEntity(UlsLicence licence, UlsRow row) =>
        licence.Licensee = row.Is(6, "L"u8) ? row.Text(8)?.ToUpperInvariant() ?? licence.Licensee : licence.Licensee;

    private static void ReadLocation(UlsLicence licence, UlsRow row)
    {
        if (row.Whole(9) is { } number)
        {
            licence.Locations[number] = new(
                Coordinate(row, 20, "NS"u8),
                Coordinate(row, 24, "EW"u8),
                row.Number(19),
                row.Text(43) ?? row.Text(13)
            );
        }
    }

    /// <summary>This table alone has the antenna's number before the location's.</summary>
    private static void ReadAntenna(UlsLicence licence, UlsRow row) =>
        ListOf(licence.Antennas, new(row.Whole(8), row.Whole(7)))
            .Add(new(row.Text(33), row.Number(12), row.Text(14), row.Text(16), row.Number(18)));

    private static void ReadFrequency(UlsLicence licence, UlsRow row) =>
        ListOf(licence.Frequencies, new(row.Whole(7), row.Whole(8)))
            .Add(new(row.Whole(27), row.Number(11), row.Number(12) > 0, row.Number(21), row.Text(23)));

    private static void ReadEmission(UlsLicence licence, UlsRow row)
    {
        if (BandwidthMHz(row.Text(10)) is { } widthMHz)
        {
            ref var widestMHz = ref CollectionsMarshal.GetValueRefOrAddDefault(
                licence.BandwidthsMHz,
                (new(row.Whole(6), row.Whole(7)), row.Whole(13)),
                out _
            );
            widestMHz = Math.Max(widestMHz, widthMHz);
        }
    }

    /// <summary>A designator's first four characters are its bandwidth, with the unit in place of the decimal point: 3M50G1D is 3.5 MHz.</summary>
    private static double? BandwidthMHz(string? designator)
    {
        var code = designator is { Length: >= 4 } ? designator[..4].ToUpperInvariant() : "";
        var at = code.AsSpan().IndexOfAnyExceptInRange('0', '9');
        return
            at >= 0
            && "HKMG".IndexOf(code[at]) is >= 0 and var unit
            && code.Count(char.IsAsciiDigit) == 3
            && double.Parse($"0{code[..at]}.{code[(at + 1)..]}e{3 * unit - 6}") is > 0 and var widthMHz
            ? widthMHz
            : null;
    }

    /// <summary>Degrees, minutes, seconds and hemisphere, in four fields from this one.</summary>
    private static double? Coordinate(UlsRow row, int field, ReadOnlySpan<byte> hemispheres)
    {
        int? sign =
            row.Is(field + 3, hemispheres[..1]) ? 1
            : row.Is(field + 3, hemispheres[1..]) ? -1
            : null;
        return
            (row.Number(field), row.Number(field + 1), row.Number(field + 2))
                is ({ } degrees and >= 0, { } minutes and >= 0 and < 60, { } seconds and >= 0 and <= 60)
            ? sign * CellAngles.ToDegrees(degrees, minutes, seconds) + 0.0
            : null;
    }

    private static List<T> ListOf<T>(Dictionary<UlsEnd, List<T>> lists, UlsEnd end) =>
        CollectionsMarshal.GetValueRefOrAddDefault(lists, end, out _) ??= new(1);

    private delegate void Detail(UlsLicence licence, UlsRow row);
}
