using Aiem.Formats.Studies;

namespace Aiem.Formats.Reading;

/// <summary>A format of single files.</summary>
internal interface IFileFormat : IInputFormat
{
    /// <summary>Whether it might mistake another format's file for its own, and so is asked after all the others.</summary>
    bool IsAskedLast => false;

    /// <returns>False if the file is not in this format.</returns>
    bool TryRead(PreviewedFile input, StudyBuilder study);
}
