using System.IO.Compression;
using Aiem.Formats.Reading;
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
    public static List<InputFile> InFolder(string folder)
    {
        var paths = Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 16 })
            .Where(path => IsVisible(Path.GetRelativePath(folder, path)))
            .Where(path => new FileInfo(path).Length > 0 || MustBePattern(path));
        return [.. paths.Order(StringComparer.Ordinal).Select(InputFile.At)];
    }

    /// <summary>Each is unpacked when it is opened, and by one thread at a time.</summary>
    public static List<InputFile> InZip(ZipArchive zip, string zipName)
    {
        var gate = new Lock();
        var entries = zip
            .Entries.Where(entry => entry.Name.Length > 0 && IsVisible(entry.FullName))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal);
        return [.. entries.Select(entry => new InputFile($"{zipName}/{entry.FullName}", () => Unpack(entry, gate)))];
    }

    public static bool IsMakersFile(string name) => MakersExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <param name="opensZips">Whether a zip among the files is a library too.</param>
    /// <param name="readAnyFormat">Reads a file that must hold patterns, and refuses it if it is in no known format.</param>
    public static void Read(List<InputFile> files, StudyBuilder study, bool opensZips, Action<InputFile, StudyBuilder> readAnyFormat)
    {
        List<string> passedOver = [];
        var parts = study.Log.ReadEach(files, (file, log) => (File: file, Part: ReadOne(file, log, opensZips, readAnyFormat))).ToList();
        var namesakes = parts
            .Where(read => IsNamedAfter(read.File, read.Part))
            .ToLookup(read => read.Part!.Patterns.First().Id, read => read.File);
        foreach (var (file, part) in parts)
        {
            if (part is null)
            {
                passedOver.Add(file.Name);
                continue;
            }

            study.ModelLists.AddRange(part.ModelLists);
            foreach (var pattern in part.Patterns)
            {
                var distinct = IsNamedAfter(file, part) ? WithDistinctId(pattern, file, [.. namesakes[pattern.Id]]) : pattern;
                study.Add(distinct, file.Location);
            }
        }

        if (passedOver.Count > 0)
        {
            var others = passedOver.Count - 1;
            var subject = others == 0 ? passedOver[0] : $"{passedOver[0]} and {PlainText.Count(others, "other file")}";
            study.Log.Warn(new("file", subject), "not read, for having no antenna pattern");
        }
    }

    private static MemoryStream Unpack(ZipArchiveEntry entry, Lock gate)
    {
        // Of a file that is too big for a pattern, only enough is unpacked to say so.
        var content = new byte[Math.Min(entry.Length, InputLimits.PatternFileBytes + 1)];
        lock (gate)
        {
            using var packed = entry.Open();
            packed.ReadExactly(content);
        }

        return new MemoryStream(content, writable: false);
    }

    private static bool IsNamedAfter(InputFile file, StudyBuilder? part) =>
        part?.Patterns.Count == 1
        && part.Patterns.First().Id == Path.GetFileNameWithoutExtension(file.Name)
        && !OwnExtensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Makers ship one name in several formats, or in a folder for each band. Each is then known by as much of its path as differs.</summary>
    private static Pattern WithDistinctId(Pattern pattern, InputFile file, InputFile[] namesakes)
    {
        const int MaxDepth = 3;
        if (namesakes.Length == 1)
        {
            return pattern;
        }

        var depth = 1;
        while (depth < MaxDepth && namesakes.DistinctBy(other => Tail(other, depth)).Count() < namesakes.Length)
        {
            depth++;
        }

        var id = Tail(file, depth);
        if (id.Length > Validator.MaxIdLength)
        {
            return pattern;
        }

        return pattern with
        {
            Id = PlainText.OneLine(id).Trim(),
            Model = pattern.Model ?? pattern.Id,
        };

        static string Tail(InputFile file, int names) => string.Join('-', file.Name.Split('/', '\\').TakeLast(names));
    }

    private static bool IsVisible(string path) => !path.Split('/', '\\').Any(IsHidden);

    private static bool IsHidden(string name) =>
        (name.Length > 1 && name[0] == '.' && name[1] != '.') || name.StartsWith("~$", StringComparison.Ordinal) || name is "__MACOSX";

    /// <summary>A file with such a name is a fault if it cannot be read. Any other may be a datasheet or a note.</summary>
    private static bool MustBePattern(string name) =>
        IsMakersFile(name) || OwnExtensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);

    /// <summary>Other archives, such as terrain tiles, may lie beside the patterns. A damaged one counts, so that reading it reports the damage.</summary>
    private static bool IsZippedLibrary(InputFile file)
    {
        if (!file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        try
        {
            using var zip = file.OpenZip(long.MaxValue);
            return zip.Entries.Any(entry => IsMakersFile(entry.Name));
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or UnauthorizedAccessException or UnreadableFileException)
        {
            return true;
        }
    }

    /// <summary>Null if it was passed over.</summary>
    private static StudyBuilder? ReadOne(InputFile file, InputLog log, bool opensZips, Action<InputFile, StudyBuilder> readAnyFormat)
    {
        var part = new StudyBuilder(log)
        {
            NeedsRules = false,
            TakesLinks = false,
            OpensLibraries = opensZips,
        };
        if (MustBePattern(file.Name) || (opensZips && IsZippedLibrary(file)))
        {
            readAnyFormat(file, part);
            return part;
        }

        var isPassedOver = false;
        InputReader.Guard(file.Location, log, () => isPassedOver = !new PatternFileFormat().TryRead(new PreviewedFile(file), part));
        return isPassedOver ? null : part;
    }
}
