using System.IO.Compression;
using Aiem.Formats.Patterns;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Files;

namespace Aiem.Formats;

/// <summary>
/// The way in for every input. It opens folders, zip archives and workbooks, and asks each of the <see cref="InputFormats"/> in turn to
/// read what it finds. A format is told from the content wherever it can be, since names and extensions mislead.
/// </summary>
public sealed class StudyReader
{
    private const int MaxFileSetDepth = 3;

    private readonly IReadOnlyList<IInputFormat> formats;
    private readonly StudyBuilder study;

    internal StudyReader(IReadOnlyList<IInputFormat> formats, StudyBuilder study)
    {
        this.formats = formats;
        this.study = study;
    }

    /// <summary>Adds what the files hold to the study, and their problems to the study's log.</summary>
    public static void Read(IEnumerable<InputFile> files, StudyBuilder study) => new StudyReader(InputFormats.All, study).ReadFiles(files);

    /// <summary>Files of one <see cref="IFileSetFormat"/> that come in a row are read together.</summary>
    internal void ReadFiles(IEnumerable<InputFile> files)
    {
        IFileSetFormat? setFormat = null;
        List<InputFile> members = [];
        foreach (var file in files)
        {
            var format = formats.OfType<IFileSetFormat>().FirstOrDefault(candidate => candidate.IsMember(file));
            if (format != setFormat)
            {
                setFormat?.ReadMembers(members, study);
                setFormat = format;
                members = [];
            }

            if (format is null)
            {
                InputReader.Guard(file.Location, study.Log, () => ReadFile(file));
            }
            else
            {
                members.Add(file);
            }
        }

        setFormat?.ReadMembers(members, study);
    }

    /// <summary>Reads the sets of files in a folder or, if it has makers' pattern files instead, its patterns.</summary>
    internal void ReadFolder(string path) => InputReader.Guard(new("file", path), study.Log, () =>
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = MaxFileSetDepth };
            if (TryReadFileSet(Directory.EnumerateFiles(path, "*", options).Select(InputFile.At)))
            {
                return;
            }

            var files = PatternLibraries.InFolder(path);
            if (!files.Exists(file => PatternLibraries.IsMakersFile(file.Name)))
            {
                throw UnknownFormat.OfFolder(formats);
            }

            ReadLibraryFiles(files, opensZips: true);
        });

    /// <summary>Reads the patterns in a folder and under it.</summary>
    internal void ReadLibrary(string path) =>
        InputReader.Guard(new("file", path), study.Log, () => ReadLibraryFiles(PatternLibraries.InFolder(path), opensZips: true));

    private void ReadFile(InputFile file)
    {
        var input = new PreviewedFile(file);
        if (input.Start.Length == 0)
        {
            throw new UnreadableFileException("it is empty");
        }

        if (input.IsZip)
        {
            ReadZip(file);
            return;
        }

        if (formats.OfType<IWorkbookFormat>().FirstOrDefault(format => format.Recognizes(input)) is { } workbookFormat)
        {
            ReadWorkbook(file, workbookFormat);
            return;
        }

        foreach (var format in formats.OfType<IFileFormat>().OrderBy(format => format.IsAskedLast))
        {
            if (format.TryRead(input, study))
            {
                return;
            }
        }

        throw UnknownFormat.OfFile(formats);
    }

    private void ReadZip(InputFile file)
    {
        IWorkbookFormat? workbookFormat;
        using (var zip = file.OpenZip(InputLimits.UlsBytes))
        {
            var contents = zip.Entries.Select(entry => new InputFile($"{file.Name}/{entry.FullName.Replace('\\', '/')}", entry.Open));
            if (TryReadFileSet(contents))
            {
                return;
            }

            workbookFormat = formats.OfType<IWorkbookFormat>().FirstOrDefault(format => format.Recognizes(zip));
            if (workbookFormat is null)
            {
                ReadZippedLibrary(zip, file.Name);
                return;
            }

            InputLimits.CheckWorkbookParts(zip);
        }

        ReadWorkbook(file, workbookFormat);
    }

    private bool TryReadFileSet(IEnumerable<InputFile> contents)
    {
        InputFile[] files = [.. contents.OrderBy(file => file.Name, StringComparer.Ordinal)];
        foreach (var format in formats.OfType<IFileSetFormat>())
        {
            if (format.TryRead(files, study))
            {
                return true;
            }
        }

        return false;
    }

    private void ReadZippedLibrary(ZipArchive zip, string zipName)
    {
        InputLimits.CheckUnzippedSize(zip.Entries.Sum(entry => (double)entry.Length), InputLimits.PatternLibraryBytes);
        var files = study.OpensLibraries ? PatternLibraries.InZip(zip, zipName) : [];
        var before = (study.Patterns.Count, study.ModelLists.Count, study.Log.ProblemCount);
        ReadLibraryFiles(files, opensZips: false);
        var foundNothing = before == (study.Patterns.Count, study.ModelLists.Count, study.Log.ProblemCount);
        if (foundNothing && !files.Exists(file => PatternLibraries.IsMakersFile(file.Name)))
        {
            throw UnknownFormat.OfZip(formats);
        }
    }

    private void ReadLibraryFiles(List<InputFile> files, bool opensZips) =>
        PatternLibraries.Read(files, study, opensZips, (file, part) => new StudyReader(formats, part).ReadFiles([file]));

    private void ReadWorkbook(InputFile file, IWorkbookFormat workbookFormat)
    {
        var workbook = new Workbook(file, workbookFormat.ReadSheets(file));
        var isRecognized = false;
        ISheetFormat? linksFormat = null;
        foreach (var format in formats.OfType<ISheetFormat>())
        {
            if (format.HoldsLinks && linksFormat is not null)
            {
                continue;
            }

            if (format.TryRead(workbook, study))
            {
                isRecognized = true;
                if (format.HoldsLinks)
                {
                    linksFormat = format;
                }
            }
        }

        if (!isRecognized)
        {
            throw UnknownFormat.OfWorkbook(formats);
        }

        foreach (var sheet in workbook.Unread)
        {
            var cause = linksFormat?.WhyNotRead(sheet)
                ?? "it was not read, as it has no headings of a table of links and is not named like a pattern";
            study.Log.Warn(sheet.Location, cause);
        }
    }
}
