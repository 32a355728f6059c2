using System.IO.Compression;
using System.Text;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Studies;
using Aiem.Formats.Workbooks;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>Antenna patterns in makers' formats, in and out.</summary>
public static class PatternFiles
{
    private const int LinesSearched = 100;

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
                return
                [
                    .. patterns
                        .Where(pattern => !PatternWorkbook.CanHold(pattern))
                        .SelectMany(pattern => About(pattern, PatternFacts.Lacking(pattern))),
                ];
            case PatternFormat.Csv:
                return About(patterns.Single(), PatternTable.Write(patterns.Single(), output));
            default:
                var text = new PatternText(patterns.Single());
                Action<Pattern, PatternText> write = format switch
                {
                    PatternFormat.Adf => Nsma1999.Write,
                    PatternFormat.Nsm => Nsma1989.Write,
                    PatternFormat.Ant => RadioMobile.Write,
                    _ => PlanetMsi.Write,
                };
                write(patterns[0], text);
                output.Write(Encoding.UTF8.GetBytes(text.ToString()));
                return About(patterns[0], text.Warnings);
        }

        static List<string> About(Pattern pattern, IEnumerable<string> causes) =>
            [.. causes.Select(cause => PlainText.OneLine($"{pattern.Id}: {cause}."))];
    }

    /// <summary>A zip with a file for each pattern, named after its id as far as a file's name allows.</summary>
    public static List<string> WriteLibrary(IReadOnlyList<Pattern> patterns, PatternFormat format, Stream output)
    {
        using var zip = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        List<string> warnings = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var pattern in patterns)
        {
            var stem = string.Concat(
                pattern.Id.Select((letter, index) => """\:*?"<>|""".Contains(letter) || (index == 0 && letter is '.' or '~') ? '_' : letter)
            );
            var name = Enumerable.Range(1, patterns.Count).Select(count => count == 1 ? stem : $"{stem}-{count}").First(taken.Add);
            using var content = new MemoryStream();
            warnings.AddRange([
                .. Write([pattern], format, content),
                .. name == pattern.Id ? Array.Empty<string>() : [$"{pattern.Id}: its file is named {name}."],
            ]);
            using var entry = zip.CreateEntry($"{name}.{format.ToString().ToLowerInvariant()}").Open();
            content.WriteTo(entry);
        }

        return warnings;
    }

    /// <summary>Adds a text file's pattern, or its list of models, to the study.</summary>
    /// <param name="start">Its first bytes.</param>
    /// <returns>False if it is neither.</returns>
    internal static bool TryRead(InputFile input, byte[] start, StudyBuilder study)
    {
        if (!MayHoldAny(start))
        {
            return false;
        }

        // The start alone was decoded by a guess, and ends anywhere, so the whole has the last word.
        var file = new PatternFile(input, study.Log);
        if (ReaderOf(file.Lines, file.Utf8) is { } read)
        {
            if (read(file).ToPattern() is { } pattern)
            {
                study.Add(pattern, input.Spot);
            }

            return true;
        }

        var list = ModelList.SeparatorOf(file.Utf8) is { } separator ? ModelList.Read(file, separator) : null;
        study.ModelLists.AddRange(list is null ? [] : [list]);
        return list is not null;
    }

    /// <summary>Spares reading the whole of a file that is plainly something else.</summary>
    internal static bool MayHoldAny(byte[] start)
    {
        var preview = TextEncodings.Preview(start);
        var utf8 = Encoding.UTF8.GetBytes(preview);
        return !preview.Contains('\0')
            && (ReaderOf(PatternFile.LinesOf(preview), utf8) is not null || ModelList.SeparatorOf(utf8) is not null);
    }

    /// <summary>Null for text that is no pattern.</summary>
    internal static Func<PatternFile, Draft>? ReaderOf(List<Line> lines, ArraySegment<byte> utf8)
    {
        List<Line> start = [.. lines.Take(LinesSearched)];
        if (Nsma1999.Recognizes(start))
        {
            return Nsma1999.Read;
        }

        if (Nsma1989.Recognizes(start))
        {
            return Nsma1989.Read;
        }

        if (PlanetMsi.HasCut(start))
        {
            return PlanetMsi.Read;
        }

        if (RadioMobile.Recognizes(start))
        {
            return RadioMobile.Read;
        }

        if (PatternTable.SeparatorOf(utf8) is { } separator)
        {
            return file => ReadTable(file, separator);
        }

        if (PlanetMsi.HasHeader(start))
        {
            return PlanetMsi.Read;
        }

        return null;
    }

    private static Draft ReadTable(PatternFile file, string separator)
    {
        CsvWidth.Check(file.Utf8, separator[0]);
        return PatternTable.Read(file, separator);
    }
}
