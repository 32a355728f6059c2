namespace Aiem.Testing;

/// <summary>Invented licences in the FCC's layout, for the tests that must run without the FCC's own files.</summary>
public sealed class UlsFolder
{
    private static readonly Dictionary<string, int> FieldCounts = new()
    {
        ["HD"] = 50,
        ["EN"] = 27,
        ["LO"] = 51,
        ["AN"] = 36,
        ["PA"] = 22,
        ["FR"] = 29,
        ["EM"] = 16,
    };

    private (int Id, string CallSign) licence;

    public Dictionary<string, List<string[]>> Rows { get; } = FieldCounts.Keys.ToDictionary(table => table, _ => new List<string[]>());

    /// <summary>Starts a licence, to which the following paths belong.</summary>
    public UlsFolder Licence(int id, string callSign, string status = "A", string name = "Acme Radio")
    {
        licence = (id, callSign);
        return Row("HD", (6, status)).Row("EN", (6, "L"), (8, name));
    }

    /// <summary>A path due north, of 6 minutes from so many minutes past 40°N, with 65 dBm EIRP from 40 dBi and 30 MHz on each frequency.</summary>
    public UlsFolder Path(int number, int fromMinutes, params double[] frequenciesMHz)
    {
        var (from, to) = (2 * number - 1, 2 * number);
        Row("PA", (7, number), (8, from), (9, 7), (10, to), (11, 8), (13, "Fixed Point-to-Point"), (14, "N"));
        Location(from, fromMinutes).Row("AN", (7, 7), (8, from), (12, "30.5"), (14, "HP6-59"), (16, "V"), (18, "40.0"), (33, number));
        Location(to, fromMinutes + 6).Row("AN", (7, 8), (8, to), (18, "38.5"), (33, number));
        foreach (var (index, frequencyMHz) in frequenciesMHz.Index())
        {
            Row("FR", (7, from), (8, 7), (11, $"{frequencyMHz:F8}"), (21, "65.0"), (23, "R-1"), (27, index + 1));
            Row("EM", (6, from), (7, 7), (10, "30M0D7W"), (13, index + 1));
        }

        return this;
    }

    /// <param name="fields">Numbered from 1, as the FCC numbers them.</param>
    public UlsFolder Row(string table, params (int Number, object Value)[] fields)
    {
        var row = Enumerable.Repeat("", FieldCounts[table]).ToArray();
        (row[0], row[1], row[4]) = (table, $"{licence.Id}", licence.CallSign);
        Array.ForEach(fields, field => row[field.Number - 1] = $"{field.Value}");
        Rows[table].Add(row);
        return this;
    }

    /// <summary>Changes a field of a table's row, counted from 0.</summary>
    public UlsFolder Set(string table, int row, int field, string value)
    {
        Rows[table][row][field - 1] = value;
        return this;
    }

    public string Text(string table) => string.Concat(Rows[table].Select(row => string.Join('|', row) + "\r\n"));

    /// <summary>Writes the tables that have rows, as a day's file does.</summary>
    public string Write(ScratchFolder scratch, string name)
    {
        foreach (var table in Rows.Keys.Where(table => Rows[table].Count > 0))
        {
            scratch.Write($"{name}/{table}.dat", Text(table));
        }

        return scratch.PathOf(name);
    }

    private UlsFolder Location(int number, int minutes) =>
        Row(
            "LO",
            (9, number),
            (19, "120.0"),
            (20, 40),
            (21, minutes),
            (22, "0.0"),
            (23, "N"),
            (24, 105),
            (25, 30),
            (26, "36.0"),
            (27, "W"),
            (43, $"Peña {minutes}")
        );
}
