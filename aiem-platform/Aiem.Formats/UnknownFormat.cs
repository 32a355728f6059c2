using Aiem.Formats.Reading;
using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Formats;

/// <summary>The refusals of an input that no format recognizes, in the formats' own words for themselves.</summary>
internal static class UnknownFormat
{
    public static UnreadableFileException OfFile(IEnumerable<IInputFormat> formats)
    {
        var descriptions = formats.Select(format => format.Description);
        return new($"it is not {Join(descriptions, "or")}");
    }

    public static UnreadableFileException OfFolder(IEnumerable<IInputFormat> formats) =>
        new($"it is a folder with no {FileSets(formats)}; name the files in it");

    public static UnreadableFileException OfZip(IReadOnlyList<IInputFormat> formats)
    {
        var workbooks = PlainText.OneOf(formats.OfType<IWorkbookFormat>().Select(format => format.ArchiveDescription));
        return new($"the zip archive is no {workbooks}, and has no {FileSets(formats)} and no antenna patterns");
    }

    public static UnreadableFileException OfWorkbook(IEnumerable<IInputFormat> formats)
    {
        var absences = formats.OfType<ISheetFormat>().Select(format => format.AbsenceDescription);
        return new($"it has {Join(absences, "and")}");
    }

    private static string FileSets(IEnumerable<IInputFormat> formats) =>
        PlainText.OneOf(formats.OfType<IFileSetFormat>().Select(format => format.FilesDescription));

    /// <summary>"a, b, or c", without the nulls.</summary>
    private static string Join(IEnumerable<string?> phrases, string conjunction)
    {
        string[] all = [.. phrases.OfType<string>()];
        if (all.Length > 1)
        {
            all[^1] = $"{conjunction} {all[^1]}";
        }

        return string.Join(", ", all);
    }
}
