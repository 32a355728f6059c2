using Aiem.Formats.Cells;
using Aiem.Input.Files;

namespace Aiem.Formats.Reading;

/// <summary>A workbook's sheets, and which of them have been read.</summary>
internal sealed class Workbook(InputFile file, List<Sheet> sheets)
{
    private readonly HashSet<Sheet> read = new(ReferenceEqualityComparer.Instance);

    public InputFile File => file;

    public IReadOnlyList<Sheet> Sheets => sheets;

    /// <summary>Those that have any rows, and that no layout has read.</summary>
    public IEnumerable<Sheet> Unread => sheets.Where(sheet => sheet.Rows.Count > 0 && !read.Contains(sheet));

    public void MarkRead(IEnumerable<Sheet> some) => read.UnionWith(some);

    /// <summary>Takes sheets that have been read out of <see cref="Sheets"/>, where a later layout would mistake them for its own.</summary>
    public void Remove(IReadOnlySet<Sheet> some) => sheets.RemoveAll(some.Contains);
}
