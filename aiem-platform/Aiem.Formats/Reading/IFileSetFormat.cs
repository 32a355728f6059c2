using Aiem.Formats.Studies;
using Aiem.Input.Files;

namespace Aiem.Formats.Reading;

/// <summary>A format whose files are read together. They come in a folder, in a zip archive, or one by one.</summary>
internal interface IFileSetFormat : IInputFormat
{
    /// <summary>What follows "it has no" when no format recognizes a folder or an archive, such as "ULS tables".</summary>
    string FilesDescription { get; }

    /// <summary>Whether a file that was given by itself belongs to a set in this format.</summary>
    bool IsMember(InputFile file);

    /// <summary>
    /// Reads members that were given one after another. No folder or archive can be blamed for a fault in them, so the format runs
    /// its reader through <see cref="InputReader.Guard"/> itself.
    /// </summary>
    void ReadMembers(IReadOnlyList<InputFile> members, StudyBuilder study);

    /// <param name="contents">All the files of a folder or an archive, in order of name.</param>
    /// <returns>False if they hold no set in this format.</returns>
    bool TryRead(IReadOnlyList<InputFile> contents, StudyBuilder study);
}
