using System.IO.Compression;
using Aiem.Formats.Cells;
using Aiem.Input.Files;

namespace Aiem.Formats.Reading;

/// <summary>A spreadsheet program's file format. It only yields the cells, and each <see cref="ISheetFormat"/> says what they mean.</summary>
internal interface IWorkbookFormat : IInputFormat
{
    /// <summary>What follows "the zip archive is no" when no format recognizes an archive, such as "Excel workbook".</summary>
    string ArchiveDescription { get; }

    /// <summary>Asked about a file that is no zip archive.</summary>
    bool Recognizes(PreviewedFile input);

    bool Recognizes(ZipArchive zip);

    List<Sheet> ReadSheets(InputFile file);
}
