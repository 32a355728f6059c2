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
    private readonly UlsLostPaths lostPaths = new();
    private bool hasPathRows;

    private InputLog Log => study.Log;

    public void Read()
    {
        var problemsBefore = Log.ProblemCount;
        foreach (var table in tables.Repeated)
        {
            Log.Refuse(LocationOf(table), $"{table}.dat is given more than once; give each set of tables as a folder or a zip of its own");
        }

        if (Log.ProblemCount == problemsBefore && Require("HD"))
        {
            tables.ForEachRow("HD", Log, ReadHeader);
        }

        // A daily file may lack PA if none of its licences is active. An active licence would seem to have lost all its links.
        var anyIsActive = headers.Values.Any(header => header.IsActive);
        if (Log.ProblemCount == problemsBefore && (tables.Has("PA") || (anyIsActive && Require("PA"))))
        {
            tables.ForEachRow("PA", Log, ReadPath);
        }

        if (licences.Count > 0)
        {
            if (Require("LO", "AN", "FR", "EM"))
            {
                ReadDetails();
            }
        }
        else if (anyIsActive && Log.ProblemCount == problemsBefore)
        {
            // There is no path to complete, but the other tables may name paths that PA has lost.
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
            Log.Warn(tables.Location, "EN.dat is missing, so each call sign stands for its licensee");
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

                NoteNamedPaths(table, id, row);
                return null;
            });
        }
    }

    private void NoteNamedPaths(string table, long id, UlsRow row)
    {
        if (headers.TryGetValue(id, out var header) && header.IsActive)
        {
            lostPaths.AddOtherRow(table, id, header, row);
        }
    }

    private void AccountForLostPaths()
    {
        // No link is made of SG, so its own faults are no reason to refuse the set.
        tables.ForEachRow("SG", new InputLog(), (id, row) =>
        {
            NoteNamedPaths("SG", id, row);
            return null;
        });
        if (!hasPathRows && lostPaths.ExpectsPaths)
        {
            Log.Refuse(LocationOf("PA"), "PA.dat is empty, although the other tables show that active licences have paths");
        }
        else if (lostPaths.Found.Count > 0)
        {
            var paths = PlainText.Count(lostPaths.Found.Count, "path");
            Log.Warn(LocationOf("PA"), $"PA.dat lacks {paths} that AN.dat or SG.dat names, so it may have been cut short");
            foreach (var (id, number) in lostPaths.Found)
            {
                AddPath(id, new(number, default, default, "missing from PA.dat"));
            }
        }
    }

    private void AddToStudy()
    {
        study.HasLinks = true;

        // A call sign can be given again after its first licence has ended. The active licences come last, and so replace the others.
        var inactiveFirst = headers.OrderBy(header => header.Value.IsActive);
        foreach (var (id, (callSign, isActive, _)) in inactiveFirst)
        {
            if (licences.TryGetValue(id, out var rows))
            {
                var (licence, links) = UlsLinks.Of(callSign, rows);
                study.ReplaceLicence(licence, id, isActive, links, tables.Location);
            }
            else
            {
                study.ReplaceLicence(new() { CallSign = callSign }, id, isActive, [], tables.Location);
            }
        }
    }

    /// <summary>Refuses each table that is missing, and returns whether all are there.</summary>
    private bool Require(params string[] required)
    {
        var missing = Array.FindAll(required, table => !tables.Has(table));
        foreach (var table in missing)
        {
            Log.Refuse(LocationOf(table), $"{table}.dat is missing");
        }

        return missing.Length == 0;
    }

    private InputLocation LocationOf(string table) => new(table, $"{tables.Location.Description} (table {table})");

    private string? ReadHeader(long id, UlsRow row)
    {
        var callSign = row.Text(5)?.ToUpperInvariant() ?? $"ULS{id}";
        var status = row.Text(6);
        if (row.FieldCount < 7)
        {
            return CutShort;
        }

        if (status is null)
        {
            return "the licence has no status";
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
        lostPaths.AddPathRow(id, number);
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
            var transmit = new UlsEnd(Location: row.Whole(8), Antenna: row.Whole(9));
            var receive = new UlsEnd(Location: row.Whole(10), Antenna: row.Whole(11));
            AddPath(id, new(number, transmit, receive, ObstacleOf(row, type)));
        }

        return null;
    }

    private static string? ObstacleOf(UlsRow path, string? type)
    {
        if (type is null)
        {
            return "missing path type";
        }

        return path.Is(14, "Y"u8) ? "passive repeater" : null;
    }

    private void AddPath(long id, UlsPath path)
    {
        ref var licence = ref CollectionsMarshal.GetValueRefOrAddDefault(licences, id, out _);
        licence ??= new();
        licence.Paths.Add(path);
    }

    private static void ReadEntity(UlsLicence licence, UlsRow row)
    {
        var isLicensee = row.Is(6, "L"u8);
        if (isLicensee && row.Text(8) is { } name)
        {
            licence.Licensee = name.ToUpperInvariant();
        }
    }

    private static void ReadLocation(UlsLicence licence, UlsRow row)
    {
        if (row.Whole(9) is { } number)
        {
            licence.Locations[number] = new(
                LatitudeDeg: Coordinate(row, 20, "NS"u8),
                LongitudeDeg: Coordinate(row, 24, "EW"u8),
                GroundElevationM: row.Number(19),
                Name: row.Text(43) ?? row.Text(13)
            );
        }
    }

    /// <summary>This table alone has the antenna's number before the location's.</summary>
    private static void ReadAntenna(UlsLicence licence, UlsRow row)
    {
        var end = new UlsEnd(Location: row.Whole(8), Antenna: row.Whole(7));
        var antenna = new UlsAntenna(
            Path: row.Text(33),
            HeightM: row.Number(12),
            Model: row.Text(14),
            Polarization: row.Text(16),
            GainDbi: row.Number(18)
        );
        ListOf(licence.Antennas, end).Add(antenna);
    }

    private static void ReadFrequency(UlsLicence licence, UlsRow row)
    {
        var end = new UlsEnd(Location: row.Whole(7), Antenna: row.Whole(8));
        var frequency = new UlsFrequency(
            Number: row.Whole(27),
            FrequencyMHz: row.Number(11),
            IsRange: row.Number(12) > 0,
            EirpDbm: row.Number(21),
            Radio: row.Text(23)
        );
        ListOf(licence.Frequencies, end).Add(frequency);
    }

    private static void ReadEmission(UlsLicence licence, UlsRow row)
    {
        if (BandwidthMHz(row.Text(10)) is { } widthMHz)
        {
            var end = new UlsEnd(Location: row.Whole(6), Antenna: row.Whole(7));
            ref var widestMHz = ref CollectionsMarshal.GetValueRefOrAddDefault(
                licence.BandwidthsMHz,
                (end, Frequency: row.Whole(13)),
                out _
            );
            widestMHz = Math.Max(widestMHz, widthMHz);
        }
    }

    /// <summary>A designator's first four characters are its bandwidth, with the unit in place of the decimal point: 3M50G1D is 3.5 MHz.</summary>
    private static double? BandwidthMHz(string? designator)
    {
        if (designator is null || designator.Length < 4)
        {
            return null;
        }

        var code = designator[..4].ToUpperInvariant();
        if (code.Count(char.IsAsciiDigit) != 3)
        {
            return null;
        }

        var unitAt = code.AsSpan().IndexOfAnyExceptInRange('0', '9');
        var thousands = "HKMG".IndexOf(code[unitAt]);
        if (thousands < 0)
        {
            return null;
        }

        // Parsed with its exponent, since multiplying by a power of ten could round differently.
        var widthMHz = double.Parse($"0{code[..unitAt]}.{code[(unitAt + 1)..]}e{3 * thousands - 6}");
        return widthMHz > 0 ? widthMHz : null;
    }

    /// <summary>Degrees, minutes, seconds and hemisphere, in four fields from this one.</summary>
    /// <param name="hemispheres">The positive hemisphere's letter, and the negative one's.</param>
    private static double? Coordinate(UlsRow row, int field, ReadOnlySpan<byte> hemispheres)
    {
        var degrees = row.Number(field);
        var minutes = row.Number(field + 1);
        var seconds = row.Number(field + 2);
        if (degrees is not >= 0 || minutes is not (>= 0 and < 60) || seconds is not (>= 0 and <= 60))
        {
            return null;
        }

        var isPositive = row.Is(field + 3, hemispheres[..1]);
        if (!isPositive && !row.Is(field + 3, hemispheres[1..]))
        {
            return null;
        }

        var magnitudeDeg = AngleParser.ToDegrees(degrees.Value, minutes.Value, seconds.Value);
        return (isPositive ? magnitudeDeg : -magnitudeDeg) + 0.0;
    }

    private static List<T> ListOf<T>(Dictionary<UlsEnd, List<T>> lists, UlsEnd end)
    {
        ref var list = ref CollectionsMarshal.GetValueRefOrAddDefault(lists, end, out _);
        list ??= new(1);
        return list;
    }

    private delegate void Detail(UlsLicence licence, UlsRow row);
}
