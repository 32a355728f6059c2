using Aiem.Formats.Excel;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Json;
using Aiem.Formats.Patterns;
using Aiem.Formats.ProjectWorkbooks;
using Aiem.Formats.Reading;
using Aiem.Formats.Uls;

namespace Aiem.Formats;

internal static class InputFormats
{
    /// <summary>Every format, in the order in which they are asked about an input and are named in messages.</summary>
    public static IReadOnlyList<IInputFormat> All { get; } =
    [
        new StudyJsonFormat(),
        new ExcelFormat(),
        new UlsFormat(),
        new AntennaSheetsFormat(),
        new ProjectWorkbookFormat(),
        new PatternWorkbookFormat(),
        new PatternFileFormat(),
        new FlatTableFormat(),
    ];
}
