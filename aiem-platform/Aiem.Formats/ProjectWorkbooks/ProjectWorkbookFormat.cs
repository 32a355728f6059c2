using Aiem.Formats.Cells;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;

namespace Aiem.Formats.ProjectWorkbooks;

/// <summary>The project workbook of the original program, as <see cref="ProjectLayout"/> describes it.</summary>
internal sealed class ProjectWorkbookFormat : ISheetFormat
{
    public string? Description => null;

    public string AbsenceDescription => "no sheets of a project (EnlExis, EnlNue, IntCampLej, IntMisTorre)";

    public bool HoldsLinks => true;

    public bool TryRead(Workbook workbook, StudyBuilder study)
    {
        if (!ProjectWorkbookReader.Recognizes(workbook.Sheets))
        {
            return false;
        }

        new ProjectWorkbookReader(workbook.File, workbook.Sheets, study).Read();
        workbook.MarkRead(ProjectWorkbookReader.OwnSheets(workbook.Sheets));
        return true;
    }

    public string WhyNotRead(Sheet sheet)
    {
        if (ProjectHeadings.AreIn(sheet) || LinkTableReader.Recognizes(sheet))
        {
            return $"it has links, but only those of {ProjectLayout.ExistingLinksSheet[0]} and {ProjectLayout.NewLinksSheet[0]} were read";
        }

        return "it was not read, as it is none of a project's sheets";
    }
}
