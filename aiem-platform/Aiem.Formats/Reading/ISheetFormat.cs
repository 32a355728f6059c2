using Aiem.Formats.Cells;
using Aiem.Formats.Studies;

namespace Aiem.Formats.Reading;

/// <summary>A layout of sheets, in a workbook of any <see cref="IWorkbookFormat"/>. One workbook may hold several layouts.</summary>
internal interface ISheetFormat : IInputFormat
{
    /// <summary>What follows "it has" when no layout recognizes a workbook, such as "no sheets of a project". Null to be left out there.</summary>
    string? AbsenceDescription { get; }

    /// <summary>Only the first layout of links that recognizes a workbook reads it, so that no link is read twice.</summary>
    bool HoldsLinks { get; }

    /// <summary>Reads the sheets that it recognizes, and marks them as read.</summary>
    /// <returns>False if it recognizes none.</returns>
    bool TryRead(Workbook workbook, StudyBuilder study);

    /// <summary>The warning about a sheet that is left unread when this layout gave the workbook's links. Null for the general one.</summary>
    string? WhyNotRead(Sheet sheet) => null;
}
