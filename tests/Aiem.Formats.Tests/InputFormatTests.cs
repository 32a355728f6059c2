using System.IO.Compression;
using System.Text;
using Aiem.Formats.Cells;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

/// <summary>A format that the library knows nothing of is added to the list, and must then be read, and named, like the others.</summary>
public sealed class InputFormatTests
{
    [Fact]
    public void Every_format_is_listed_once()
    {
        var written = typeof(IInputFormat).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IInputFormat)));

        Assert.Equal(written.Select(type => type.Name).Order(), InputFormats.All.Select(format => format.GetType().Name).Order());
    }

    [Fact]
    public void A_new_format_reads_its_file() => Assert.Equal([7100], LowFrequenciesIn(Read.Text("a.txt", "Channel 7100")));

    [Fact]
    public void A_new_format_is_asked_before_its_file_is_taken_for_a_pattern() =>
        Assert.Equal([7100], LowFrequenciesIn(Read.Text("a.txt", "Channel 7100\nangle,gain\n0,0\n180,-60")));

    [Fact]
    public void A_new_format_reads_its_sheet() => Assert.Equal([7200], LowFrequenciesIn(WorkbookWith("Channel 7200")));

    [Fact]
    public void A_new_format_reads_its_files_from_a_zip() =>
        Assert.Equal(
            [7100, 7300],
            LowFrequenciesIn(ZipOf(("b.channel", "Channel 7300"), ("notes.txt", "none"), ("a.channel", "Channel 7100")))
        );

    [Fact]
    public void Inputs_are_read_in_the_order_given_whatever_their_formats() =>
        Assert.Equal(
            [7300, 7200, 7100],
            LowFrequenciesIn(Read.Text("a.channel", "Channel 7300"), WorkbookWith("Channel 7200"), Read.Text("b.channel", "Channel 7100"))
        );

    [Fact]
    public void A_new_kind_of_workbook_is_offered_to_the_layouts_of_sheets() =>
        Assert.Equal([7400], LowFrequenciesIn(ZipOf(("cell", "Channel 7400"))));

    [Fact]
    public void The_refusal_of_an_unknown_file_names_every_format() =>
        Assert.Equal(
            "a.txt: it is not a study in JSON, a workbook, a zip of ULS tables, an antenna pattern (NSMA, Planet MSI, Radio Mobile or CSV), "
                + "a table with headings like those that 'aiem template' writes, or a channel.",
            ProblemWith(Read.Text("a.txt", "Dear colleague"))
        );

    [Fact]
    public void The_refusal_of_an_unknown_workbook_names_every_layout() =>
        Assert.Equal(
            "a.xlsx: it has no sheets of a project (EnlExis, EnlNue, IntCampLej, IntMisTorre), none of patterns (NAME-m, NAME-d), "
                + "no table with headings like those that 'aiem template' writes, and no channel.",
            ProblemWith(WorkbookWith("Dear colleague"))
        );

    [Fact]
    public void The_refusal_of_an_unknown_zip_names_every_kind_of_workbook_and_set_of_files() =>
        Assert.Equal(
            "a.zip: the zip archive is no Excel workbook or zipped cell, and has no ULS tables (HD.dat, PA.dat…) or channel files "
                + "and no antenna patterns.",
            ProblemWith(ZipOf(("notes.txt", "Dear colleague")))
        );

    private static double[] LowFrequenciesIn(params InputFile[] files)
    {
        var study = new StudyBuilder(new InputLog());
        new StudyReader([.. InputFormats.All, new ChannelFormat(), new ZippedCellFormat()], study).ReadFiles(files);
        study.Log.ThrowIfRefused();
        Assert.Empty(study.Log.Warnings);
        return [.. study.Build().Channels.Select(channel => channel.LowMHz)];
    }

    private static string ProblemWith(InputFile file) => Assert.Throws<InputException>(() => LowFrequenciesIn(file)).Message;

    private static InputFile WorkbookWith(string cell)
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Sheet").Cell("A1").Value = cell;
        return Read.Written("a.xlsx", workbook.SaveAs);
    }

    private static InputFile ZipOf(params (string Name, string Text)[] files) => Read.Written("a.zip", output =>
        {
            using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (name, text) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        });

    private static string TextOf(Stream stream)
    {
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    /// <summary>"Channel 7100" at the start of a file or a sheet, or in each of a set of .channel files.</summary>
    private sealed class ChannelFormat : IFileFormat, IFileSetFormat, ISheetFormat
    {
        public string Description => "a channel";

        public string FilesDescription => "channel files";

        public string AbsenceDescription => "no channel";

        public bool HoldsLinks => false;

        public bool TryRead(PreviewedFile input, StudyBuilder study) => TryAdd(input.Text, study);

        public bool TryRead(Workbook workbook, StudyBuilder study)
        {
            var sheet = workbook.Sheets[0];
            if (!TryAdd(sheet.Rows[0].Text(0)!, study))
            {
                return false;
            }

            workbook.MarkRead([sheet]);
            return true;
        }

        public bool TryRead(IReadOnlyList<InputFile> contents, StudyBuilder study)
        {
            var members = contents.Where(IsMember).ToList();
            ReadMembers(members, study);
            return members.Count > 0;
        }

        public bool IsMember(InputFile file) => file.Name.EndsWith(".channel", StringComparison.Ordinal);

        public void ReadMembers(IReadOnlyList<InputFile> members, StudyBuilder study)
        {
            foreach (var file in members)
            {
                Assert.True(TryAdd(TextOf(file.Open()), study));
            }
        }

        private static bool TryAdd(string text, StudyBuilder study)
        {
            var words = text.Split(' ', '\n');
            if (words[0] is not "Channel")
            {
                return false;
            }

            study.AddChannels([new() { LowMHz = double.Parse(words[1]), HighMHz = 8000 }]);
            return true;
        }
    }

    /// <summary>A workbook of one cell, which is the entry "cell" of a zip.</summary>
    private sealed class ZippedCellFormat : IWorkbookFormat
    {
        public string? Description => null;

        public string ArchiveDescription => "zipped cell";

        public bool Recognizes(PreviewedFile input) => false;

        public bool Recognizes(ZipArchive zip) => zip.GetEntry("cell") is not null;

        public List<Sheet> ReadSheets(InputFile file)
        {
            using var zip = file.OpenZip(InputLimits.UnzippedWorkbookBytes);
            var text = TextOf(zip.GetEntry("cell")!.Open());
            return [new(file.Name, "Sheet", [new SheetRow(1, [text], 1)])];
        }
    }
}
