using System.IO.Compression;
using Aiem.Formats.Cells;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Json;
using Aiem.Formats.Patterns;
using Aiem.Formats.Studies;
using Aiem.Formats.Uls;
using Aiem.Formats.Workbooks;
using Aiem.Input.Files;
using Aiem.Input.Json;

namespace Aiem.Formats;

/// <summary>The way in for every file. The format is told from the content, since names and extensions mislead.</summary>
public static class StudyReader
{
    internal const int PreviewBytes = 1 << 14;

    /// <summary>Adds what the files hold to the study, and their problems to the study's log. ULS tables that come in a row are one set.</summary>
    public static void Read(IEnumerable<InputFile> files, StudyBuilder study)
    {
        List<InputFile> tables = [];
        foreach (var file in files)
        {
            if (UlsTables.IsTable(file))
            {
                tables.Add(file);
                continue;
            }

            ReadLooseTables();
            InputReader.Guard(file.Spot, study.Log, () => Read(file, study));
        }

        ReadLooseTables();

        void ReadLooseTables()
        {
            UlsTables.Sets(tables).ForEach(set => InputReader.Guard(set.Spot, study.Log, () => ReadUls([set], study)));
            tables.Clear();
        }
    }

    /// <summary>Reads the ULS tables in a folder or, if it has makers' pattern files instead, its patterns.</summary>
    public static void ReadFolder(string path, StudyBuilder study) => InputReader.Guard(new("file", path), study.Log, () =>
        {
            if (UlsTables.InFolder(path, study.Log) is { Count: > 0 } sets)
            {
                ReadUls(sets, study);
                return;
            }

            var files = PatternLibraries.InFolder(path);
            PatternLibraries.Read(
                files.Exists(file => PatternLibraries.IsMakersFile(file.Name))
                    ? files
                    : throw new UnreadableFileException("it is a folder with no ULS tables (HD.dat, PA.dat…); name the files in it"),
                study,
                opensZips: true
            );
        });

    /// <summary>Reads the patterns in a folder and under it.</summary>
    public static void ReadLibrary(string path, StudyBuilder study) =>
        InputReader.Guard(new("file", path), study.Log, () =>
            PatternLibraries.Read(PatternLibraries.InFolder(path), study, opensZips: true)
        );

    private static void Read(InputFile file, StudyBuilder study)
    {
        switch (file.Start(PreviewBytes))
        {
            case []:
                throw new UnreadableFileException("it is empty");
            case [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..]:
                ReadZip(file, study);
                break;
            case [0xD0, 0xCF, 0x11, 0xE0, ..]:
                ReadWorkbook(file, study);
                break;
            case var start
                when TextEncodings.Preview(start).TrimStart() is ['[', ..] && TextEncodings.Preview(start).Contains("\"curves\""):
                JsonFields.ReadList(file, study.Log, fields => PatternJson.Read(fields)).ForEach(pattern => study.Add(pattern, file.Spot));
                break;
            case var start when TextEncodings.Preview(start).TrimStart() is "" or ['{' or '[' or '/', ..]:
                JsonFields.Read(file, study.Log, numbersMayBeText: true, fields => StudyJson.Read(fields, study));
                break;
            case var start
                when TextEncodings.Preview(start).Contains('\0')
                    || !(CsvSheet.TryRead(file, study) || PatternFiles.TryRead(file, start, study)):
                throw new UnreadableFileException(
                    "it is not a study in JSON, a workbook, a zip of ULS tables, an antenna pattern (NSMA, Planet MSI, Radio Mobile or CSV), "
                        + "or a table with headings like those that 'aiem template' writes"
                );
            default:
                break;
        }
    }

    private static void ReadZip(InputFile file, StudyBuilder study)
    {
        using (var zip = file.OpenZip(InputLimits.UlsBytes))
        {
            if (UlsTables.InZip(zip, file.Name, study.Log) is { Count: > 0 } sets)
            {
                ReadUls(sets, study);
                return;
            }

            if (!zip.Entries.Any(part => part.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                ReadZippedLibrary(zip, file, study);
                return;
            }

            InputLimits.CheckWorkbookParts(zip);
        }

        ReadWorkbook(file, study);
    }

    private static void ReadZippedLibrary(ZipArchive zip, InputFile file, StudyBuilder study)
    {
        var before = (study.Patterns.Count, study.ModelLists.Count, study.Log.ProblemCount);
        InputLimits.CheckUnzippedSize(zip.Entries.Sum(entry => (double)entry.Length), InputLimits.PatternLibraryBytes);
        var files = study.OpensLibraries ? PatternLibraries.InZip(zip, file.Name) : [];
        PatternLibraries.Read(files, study, opensZips: false);
        if (
            before == (study.Patterns.Count, study.ModelLists.Count, study.Log.ProblemCount)
            && !files.Exists(part => PatternLibraries.IsMakersFile(part.Name))
        )
        {
            throw new UnreadableFileException(
                "the zip archive is no Excel workbook, and has no ULS tables (HD.dat, PA.dat…) and no antenna patterns"
            );
        }
    }

    private static void ReadUls(List<UlsTables> sets, StudyBuilder study)
    {
        foreach (var tables in study.TakesLinks ? sets : [])
        {
            new UlsReader(tables, study).Read();
        }
    }

    private static void ReadWorkbook(InputFile file, StudyBuilder study)
    {
        var all = ExcelSheets.Read(file);
        var sheets = AntennaSheets.Read(all, study);
        var isProject = ProjectWorkbookReader.Recognizes(sheets);
        var hasPatterns = PatternWorkbook.Recognizes(sheets);
        var tables = isProject ? [] : sheets.FindAll(LinkTableReader.Recognizes);
        if (isProject)
        {
            new ProjectWorkbookReader(file, sheets, study).Read();
        }

        if (hasPatterns)
        {
            PatternWorkbook.Read(sheets, study);
        }

        tables.ForEach(table => LinkTableReader.Read(table, study));
        if (!isProject && !hasPatterns && tables.Count == 0 && sheets.Count == all.Count)
        {
            throw new UnreadableFileException(
                "it has no sheets of a project (EnlExis, EnlNue, IntCampLej, IntMisTorre), none of patterns (NAME-m, NAME-d), "
                    + "and no table with headings like those that 'aiem template' writes"
            );
        }

        foreach (var sheet in sheets.Except(tables).Where(sheet => sheet.Rows.Count > 0 && !PatternWorkbook.Holds(sheet)))
        {
            if (!isProject)
            {
                study.Log.Warn(sheet.Spot, "it was not read, as it has no headings of a table of links and is not named like a pattern");
            }
            else if (ProjectWorkbookReader.WhyNotRead(sheet) is { } cause)
            {
                study.Log.Warn(sheet.Spot, cause);
            }
        }
    }
}
