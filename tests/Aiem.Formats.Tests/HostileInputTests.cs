using System.IO.Compression;
using System.Text;
using Aiem.Formats.FlatTable;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

/// <summary>Whatever the bytes, a reader gives a valid study or a named problem: never a crash, a hang, or all the memory.</summary>
public class HostileInputTests
{
    private const int Rounds = 400;

    private static readonly string[] Splices =
    [
        "",
        "\"",
        ",",
        ";",
        "|",
        "\n",
        "\r",
        "\0",
        "-",
        ".",
        "e999",
        "NaN",
        "null",
        "[",
        "}",
        "\\u0000",
        "\\ud800",
        "°",
        "'",
        "99999999999999999999",
        "<",
        "t=\"e\"",
        "\uFEFF",
        "٣",
    ];

    private static readonly Study Sample = new RandomRegister(1, AnalysisMethod.FreeSpace, 4).Study;

    [Fact]
    public void A_mangled_study_is_read_or_refused() =>
        Fuzz(random => [new("study.json", Mangle(Encoding.UTF8.GetBytes(Make.Json(Sample)), random))]);

    [Fact]
    public void A_mangled_table_is_read_or_refused()
    {
        var table = Read.Written("links.csv", stream => LinkTableWriter.Write(Sample.Links, stream)).ReadAll().ToArray();

        Fuzz(random => [new("links.csv", Mangle(table, random))]);
    }

    [Theory]
    [MemberData(nameof(PatternSamples.Samples), MemberType = typeof(PatternSamples))]
    [InlineData("standardModel,diameter_m,gain_dBi\nHP659,1.83,38.5\n\"HP8,59\",2.44,")]
    public void A_mangled_pattern_file_is_read_or_refused(string text) =>
        Fuzz(random => [new("pattern", Mangle(Encoding.UTF8.GetBytes(text), random))]);

    [Fact]
    public void Mangled_ULS_tables_are_read_or_refused()
    {
        var uls = new UlsFolder().Licence(1, "WQA1").Path(1, 0, 6000, 6100).Path(2, 9, 6200);

        Fuzz(random =>
            [
                .. uls.Rows.Keys.Select(table =>
                    Encoding.UTF8.GetBytes(uls.Text(table)) is var bytes && random.Next(3) == 0
                        ? new InputFile($"{table}.dat", Mangle(bytes, random))
                        : new($"{table}.dat", bytes)
                ),
            ]
        );
    }

    [Theory]
    [InlineData("project.xls")]
    [InlineData("project.xlsx")]
    public void A_workbook_with_damaged_bytes_is_read_or_refused(string name) =>
        Fuzz(random =>
        {
            var bytes = File.ReadAllBytes(Repository.Sample("montevideo", name));
            Enumerable.Range(0, random.Next(1, 4)).ToList().ForEach(_ => bytes[random.Next(bytes.Length)] = (byte)random.Next(256));
            return [new(name, bytes)];
        });

    [Fact]
    public void A_workbook_with_mangled_sheets_is_read_or_refused()
    {
        using var zip = ZipFile.OpenRead(Repository.Sample("montevideo", "project.xlsx"));
        var parts = zip
            .Entries.Select(part => (part.FullName, Bytes: Encoding.UTF8.GetBytes(new StreamReader(part.Open()).ReadToEnd())))
            .ToList();

        Fuzz(random =>
            [
                Zip(
                    "project.xlsx",
                    parts.Select(part =>
                        (
                            part.FullName,
                            part.FullName.Contains("sheets/") && random.Next(4) == 0 ? Mangle(part.Bytes, random) : part.Bytes,
                            1
                        )
                    )
                ),
            ]
        );
    }

    [Theory]
    [InlineData("HD.dat", "x", "longer than the limit of 65,536 bytes")]
    [InlineData("HD.dat", "\n", "more than the limit of 20,000,000 lines")]
    [InlineData("xl/workbook.xml", " ", "grows more than the limit of 200 times")]
    public void A_zip_that_is_all_padding_is_refused(string part, string padding, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(Read.Problems(Zip("bomb.zip", [(part, Encoding.ASCII.GetBytes(new string(padding[0], 1 << 20)), 24)])))
        );

    [Fact]
    public void A_file_over_the_limit_is_refused_without_being_read()
    {
        using var scratch = new ScratchFolder();
        using (var sparse = File.OpenWrite(scratch.Write("huge.json", "{\"links\": [")))
        {
            sparse.SetLength(InputLimits.FileBytes + 1);
        }

        Assert.EndsWith("it is larger than the limit of 1 GiB.", Assert.Single(Read.Problems(InputFile.At(scratch.PathOf("huge.json")))));
    }

    [Fact]
    public void A_table_with_too_many_rows_is_refused()
    {
        var headings = Read.Written("links.csv", stream => LinkTableWriter.Write([], stream)).ReadAll();

        Assert.EndsWith(
            "more than the limit of 2,000,000 rows.",
            Assert.Single(
                Read.Problems(new InputFile("links.csv", (byte[])[.. headings, .. Enumerable.Repeat((byte)'\n', InputLimits.Rows)]))
            )
        );
    }

    private static void Fuzz(Func<Random, InputFile[]> mangled)
    {
        var (read, refused) = (0, 0);
        foreach (var seed in Enumerable.Range(0, Rounds))
        {
            try
            {
                // What was accepted must be valid, and so must read again from its own JSON.
                var study = Read.Files(mangled(new Random(seed))).Study;
                Assert.Null(Record.Exception(() => Read.AssertSame(study, Read.Files(Read.Text("again.json", Make.Json(study))).Study)));
                read++;
            }
            catch (InputException refusal)
            {
                Assert.All(refusal.Problems, problem => Assert.Matches(@"^\S.*: \S.*\.$", problem.Message));
                refused++;
            }
        }

        Assert.True(read > 0 && refused > 0, $"The mangling is too weak or too strong: {read} were read, and {refused} refused.");
    }

    private static byte[] Mangle(byte[] original, Random random)
    {
        var bytes = original;
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Length + 1);
            var end = random.Next(20) == 0 ? bytes.Length : Math.Min(bytes.Length, at + random.Next(4));
            byte[] splice = random.Next(5) == 0 ? [(byte)random.Next(256)] : Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]);
            bytes = [.. bytes[..at], .. splice, .. bytes[end..]];
        }

        return bytes;
    }

    private static InputFile Zip(string name, IEnumerable<(string Name, byte[] Bytes, int Times)> parts) => Read.Written(name, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var part in parts)
            {
                using var entry = zip.CreateEntry(part.Name).Open();
                Enumerable.Range(0, part.Times).ToList().ForEach(_ => entry.Write(part.Bytes));
            }
        });
}
