using System.Runtime.InteropServices;
using Aiem.Formats.Cells;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.Uls;

/// <summary>Joins the microwave tables of the FCC's Universal Licensing System. The field numbers are those of its public-access files.</summary>
internal sealed class UlsReader(UlsTables tables, StudyBuilder study)
{
    private const string CutShort = "the row is cut short";

    /// <summary>Active, cancelled, expired, terminated, pending legal status, parent station cancelled, and termination pending.</summary>
    private static readonly string[] Statuses = ["A", "C", "E", "T", "L", "P", "X"];

    private readonly OrderedDictionary<long, UlsHeader> headers = [];
    private readonly Dictionary<string, long> activeByCallSign = [];
    private readonly Dictionary<long, UlsLicence> licences = [];
    private readonly UlsPathCensus census = new();
    private bool hasPathRows;

    private InputLog Log => study.Log;

    public void Read()
    {
        var problemsBefore = Log.ProblemCount;
        foreach (var table in tables.Repeated)
        {
            Log.Refuse(SpotOf(table), $"{table}.dat is given more than once; give each set of tables as a folder or a zip of its own");
        }

        if (Log.ProblemCount == problemsBefore && Require("HD"))
        {
            tables.ForEachRow("HD", Log, ReadHeader);
        }

        // A day's file may lack a table that no licence of that day needs. Otherwise it would seem to have lost all its links.
        var anyIsActive = headers.Values.Any(header => header.IsActive);
        if (Log.ProblemCount == problemsBefore && (tables.Has("PA") || (anyIsActive && Require("PA"))))
        {
            tables.ForEachRow("PA", Log, ReadPath);
        }

        if (
            licences.Count > 0
                ? Require("LO") & Require("AN") & Require("FR") & Require("EM")
                : anyIsActive && Log.ProblemCount == problemsBefore
        )
        {
            ReadDetails();
        }

        if (anyIsActive && Log.ProblemCount == problemsBefore)
        {
            AccountForLostPaths();
        }

        if (Log.ProblemCount == problemsBefore)
        {
            AddToStudy();
        }
    }

    private void ReadDetails()
    {
        if (licences.Count > 0 && !tables.Has("EN"))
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

                return CountInCensus(table, id, row);
            });
        }
    }

    private string? CountInCensus(string table, long id, UlsRow row)
    {
        if (headers.TryGetValue(id, out var header) && header.IsActive)
        {
            census.Count(table, id, header, row);
        }

        return null;
    }

    private void AccountForLostPaths()
    {
        // No link is made of SG, so its own faults are no reason to refuse the set.
        tables.ForEachRow("SG", new InputLog(), (id, row) => CountInCensus("SG", id, row));
        if (!hasPathRows && census.ExpectsPaths)
        {
            Log.Refuse(SpotOf("PA"), "PA.dat is empty, although the other tables show that active licences have paths");
        }
        else if (census.Lost.Count > 0)
        {
            Log.Warn(
                SpotOf("PA"),
                $"PA.dat lacks {PlainText.Count(census.Lost.Count, "path")} that AN.dat or SG.dat names, so it may have been cut short"
            );
            foreach (var (id, number) in census.Lost)
            {
                AddPath(id, new(number, default, default, "missing from PA.dat"));
            }
        }
    }

    private void AddToStudy()
    {
        study.HasLinks = true;

        // A call sign can be given again after its first licence has ended, and the active one then speaks for it.
        foreach (var (id, (callSign, isActive, _)) in headers.OrderBy(header => header.Value.IsActive))
        {
            var (licence, links) = licences.TryGetValue(id, out var rows)
                ? UlsLinks.Of(callSign, rows)
                : (new() { CallSign = callSign }, []);
            study.ReplaceLicence(licence, id, isActive, links, tables.Spot);
        }
    }

    private bool Require(string table)
    {
        if (!tables.Has(table))
        {
            Log.Refuse(SpotOf(table), $"{table}.dat is missing");
        }

        return tables.Has(table);
    }

    private Spot SpotOf(string table) => new(table, $"{tables.Spot.Description} (table {table})");

    private string? ReadHeader(long id, UlsRow row)
    {
        var callSign = row.Text(5)?.ToUpperInvariant() ?? $"ULS{id}";
        var status = row.Text(6);
        if (row.FieldCount < 7 || status is null)
        {
            return row.FieldCount < 7 ? CutShort : "the licence has no status";
        }

        if (!Statuses.Contains(status, StringComparer.OrdinalIgnoreCase))
        {
            return $"the status {PlainText.Quote(status)} is not {PlainText.OneOf(Statuses)}";
        }

        var isActive = row.Is(6, "A"u8);
        if (isActive)
        {
            if (activeByCallSign.TryGetValue(callSign, out var other) && other != id && headers[other].IsActive)
            {
                return $"the licences {other} and {id} are both active, and both have the call sign {PlainText.Quote(callSign)}";
            }

            activeByCallSign[callSign] = id;
        }

        headers[id] = new(callSign, isActive, IsRegistration: row.Is(7, "NN"u8));
        return null;
    }

    private string? ReadPath(long id, UlsRow row)
    {
        if (row.FieldCount < 14)
        {
            return CutShort;
        }

        hasPathRows = true;
        var number = row.Text(7) ?? "0";
        var type = row.Text(13);
        census.File(id, number);
        if (type is not null && Headings.Key(type) is not "fixedpointtopoint")
        {
            return null;
        }

        if (!headers.TryGetValue(id, out var header))
        {
            return $"HD.dat has no row for the licence {id}, so it is not known whether this path is in use";
        }

        if (header.IsActive)
        {
            var obstacle =
                type is null ? "missing path type"
                : row.Is(14, "Y"u8) ? "passive repeater"
                : null;
            AddPath(id, new(number, new(row.Whole(8), row.Whole(9)), new(row.Whole(10), row.Whole(11)), obstacle));
        }

        return null;
    }

    private void AddPath(long id, UlsPath path) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(licences, id, out _) ??= new()).Paths.Add(path);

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
