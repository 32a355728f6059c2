using System.IO.Compression;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns;

/// <summary>Reads all the patterns in a folder or a zip. Each file is checked, whatever is wrong with the others.</summary>
internal static class PatternLibraries
{
    private static readonly string[] MakersExtensions = [".adf", ".nsm", ".msi", ".pln", ".ant"];
    private static readonly string[] OwnExtensions = [".xlsx", ".xls", ".json"];

    /// <summary>In order of name, without hidden files, and the lock files that Excel keeps beside an open workbook.</summary>
    public static List<InputFile> InFolder(string folder) =>
        [
            .. Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 })
                .Where(path =>
                    IsVisible(Path.GetRelativePath(folder, path)) && (new FileInfo(path) is { Length: > 0 } || MustBePattern(path))
                )
                .Order(StringComparer.Ordinal)
                .Select(InputFile.At),
        ];

    /// <summary>Each is unpacked when it is first opened, and by one thread at a time.</summary>
    public static List<InputFile> InZip(ZipArchive zip, string zipName)
    {
        var gate = new Lock();
        return
        [
            .. zip
                .Entries.Where(entry => entry.Name.Length > 0 && IsVisible(entry.FullName))
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                .Select(FileOf),
        ];

        InputFile FileOf(ZipArchiveEntry entry) => new($"{zipName}/{entry.FullName}", () =>
            {
                // Of a file that is too big for a pattern, only enough is unpacked to say so.
                var content = new byte[Math.Min(entry.Length, InputLimits.PatternFileBytes + 1)];
                lock (gate)
                {
                    using var packed = entry.Open();
                    packed.ReadExactly(content);
                }

                return new MemoryStream(content, writable: false);
            });
    }

    public static bool IsMakersFile(string name) => MakersExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <param name="opensZips">Whether a zip among the files is a library too.</param>
    public static void Read(List<InputFile> files, StudyBuilder study, bool opensZips)
    {
        List<string> passedOver = [];
        var parts = study.Log.ReadEach(files, (file, log) => (File: file, Part: ReadOne(file, log, opensZips))).ToList();
        var namesakes = parts
            .Where(read => IsNamedAfter(read.File, read.Part))
            .ToLookup(read => read.Part!.Patterns.First().Id, read => read.File);
        foreach (var (file, part) in parts)
        {
            passedOver.AddRange(part is null ? [file.Name] : []);
            study.ModelLists.AddRange(part?.ModelLists ?? []);
            foreach (var pattern in part?.Patterns ?? [])
            {
                study.Add(IsNamedAfter(file, part) ? ToldApart(pattern, file, [.. namesakes[pattern.Id]]) : pattern, file.Spot);
            }
        }

        if (passedOver is [var first, .. var others])
        {
            var subject = others.Count == 0 ? first : $"{first} and {PlainText.Count(others.Count, "other file")}";
            study.Log.Warn(new("file", subject), "not read, for having no antenna pattern");
        }
    }

    private static bool IsNamedAfter(InputFile file, StudyBuilder? part) =>
        part?.Patterns.Count == 1
        && part.Patterns.First().Id == Path.GetFileNameWithoutExtension(file.Name)
        && !OwnExtensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Makers ship one name in several formats, or in a folder for each band. Each is then known by as much of its path as differs.</summary>
    private static Pattern ToldApart(Pattern pattern, InputFile file, InputFile[] namesakes)
    {
        var depth = Enumerable
            .Range(1, 3)
            .FirstOrDefault(names => namesakes.DistinctBy(other => Tail(other, names)).Count() == namesakes.Length, 3);
        return namesakes.Length == 1 || Tail(file, depth).Length > Validator.MaxIdLength
            ? pattern
            : pattern with
            {
                Id = PlainText.OneLine(Tail(file, depth)).Trim(),
                Model = pattern.Model ?? pattern.Id,
            };

        static string Tail(InputFile file, int names) => string.Join('-', file.Name.Split('/', '\\').TakeLast(names));
    }

    private static bool IsVisible(string path) =>
        !path.Split('/', '\\').Any(name => name is ['.', not '.', ..] or ['~', '$', ..] or "__MACOSX");

    /// <summary>A file with such a name is a fault if it cannot be read. Any other may be a datasheet or a note.</summary>
    private static bool MustBePattern(string name) =>
        IsMakersFile(name) || OwnExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Other archives, such as terrain tiles, may lie beside the patterns. One that is damaged is for its reader to name.</summary>
    private static bool IsZippedLibrary(InputFile file)
    {
        try
        {
            using var zip = file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? file.OpenZip(long.MaxValue) : null;
            return zip?.Entries.Any(entry => IsMakersFile(entry.Name)) is true;
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or UnauthorizedAccessException or UnreadableFileException)
        {
            return true;
        }
    }

    /// <summary>Null if it was passed over.</summary>
    private static StudyBuilder? ReadOne(InputFile file, InputLog log, bool opensZips)
    {
        var part = new StudyBuilder(log)
        {
            NeedsRules = false,
            TakesLinks = false,
            OpensLibraries = opensZips,
        };
        var isRead = true;
        if (MustBePattern(file.Name) || (opensZips && IsZippedLibrary(file)))
        {
            StudyReader.Read([file], part);
        }
        else
        {
            InputReader.Guard(file.Spot, log, () => isRead = PatternFiles.TryRead(file, file.Start(StudyReader.PreviewBytes), part));
        }

        return isRead ? part : null;
    }
}
