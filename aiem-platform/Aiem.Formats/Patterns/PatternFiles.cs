using System.IO.Compression;
using System.Text;
using Aiem.Formats.Patterns.TextFormats;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>Writes antenna patterns in any <see cref="PatternFormat"/>.</summary>
public static class PatternFiles
{
    /// <summary>Whether one file of the format holds any number of patterns.</summary>
    public static bool HoldsMany(PatternFormat format) => format is PatternFormat.Xlsx or PatternFormat.Json;

    /// <param name="patterns">Just one, unless the format <see cref="HoldsMany"/>.</param>
    /// <returns>Warnings of what was left empty or out.</returns>
    public static List<string> Write(IReadOnlyList<Pattern> patterns, PatternFormat format, Stream output)
    {
        switch (format)
        {
            case PatternFormat.Json:
                JsonOutput.Write(new { Patterns = patterns }, output);
                return [];
            case PatternFormat.Xlsx:
                PatternWorkbook.Write(patterns, output);
                var listed = patterns.Where(pattern => !PatternWorkbook.CanHold(pattern));
                return [.. listed.SelectMany(pattern => About(pattern, PatternFacts.Lacking(pattern)))];
            case PatternFormat.Csv:
                var warnings = PatternTable.Write(patterns.Single(), output);
                return About(patterns[0], warnings);
            default:
                return WriteText(patterns.Single(), format, output);
        }
    }

    /// <summary>A zip with a file for each pattern, named after its id as far as a file's name allows.</summary>
    public static List<string> WriteLibrary(IReadOnlyList<Pattern> patterns, PatternFormat format, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        List<string> warnings = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var pattern in patterns)
        {
            var stem = FileNameFor(pattern.Id);
            var name = stem;
            for (var count = 2; !taken.Add(name); count++)
            {
                name = $"{stem}-{count}";
            }

            using var content = new MemoryStream();
            warnings.AddRange(Write([pattern], format, content));
            if (name != pattern.Id)
            {
                warnings.Add($"{pattern.Id}: its file is named {name}.");
            }

            using var entry = zip.CreateEntry($"{name}.{format.ToString().ToLowerInvariant()}").Open();
            content.WriteTo(entry);
        }

        return warnings;
    }

    private static List<string> WriteText(Pattern pattern, PatternFormat format, Stream output)
    {
        var text = new PatternTextWriter(pattern);
        Action<Pattern, PatternTextWriter> write = format switch
        {
            PatternFormat.Adf => Nsma1999.Write,
            PatternFormat.Nsm => Nsma1989.Write,
            PatternFormat.Ant => RadioMobile.Write,
            _ => PlanetMsi.Write,
        };
        write(pattern, text);
        output.Write(Encoding.UTF8.GetBytes(text.ToString()));
        return About(pattern, text.Warnings());
    }

    /// <summary>Without what Windows forbids in a name, and without a first character that would hide the file from a library's reader.</summary>
    private static string FileNameFor(string id) =>
        string.Concat(id.Select((letter, index) => """\:*?"<>|""".Contains(letter) || (index == 0 && letter is '.' or '~') ? '_' : letter));

    private static List<string> About(Pattern pattern, IEnumerable<string> causes) =>
        [.. causes.Select(cause => PlainText.OneLine($"{pattern.Id}: {cause}."))];
}
