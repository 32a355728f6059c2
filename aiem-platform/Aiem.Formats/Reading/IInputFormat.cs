using Aiem.Input.Files;

namespace Aiem.Formats.Reading;

/// <summary>
/// A format in which links, patterns or rules can be given. It implements the interface of each form that it comes in:
/// <see cref="IFileFormat"/>, <see cref="IFileSetFormat"/>, <see cref="ISheetFormat"/> or <see cref="IWorkbookFormat"/>.
/// </summary>
/// <remarks>
/// One instance serves all threads, so a format keeps no state. It logs the problems of an input that it recognizes in the study's log,
/// and throws <see cref="UnreadableFileException"/> if it cannot go on.
/// </remarks>
internal interface IInputFormat
{
    /// <summary>What follows "it is not" when no format recognizes a file, such as "a study in JSON". Null to be left out there.</summary>
    string? Description { get; }
}
