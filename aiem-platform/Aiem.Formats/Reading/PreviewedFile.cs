using Aiem.Input.Files;

namespace Aiem.Formats.Reading;

/// <summary>A file with its first bytes, by which most formats can tell whether it is theirs.</summary>
internal sealed class PreviewedFile
{
    private const int PreviewBytes = 1 << 14;

    public PreviewedFile(InputFile file)
    {
        File = file;
        Start = file.ReadStart(PreviewBytes);
        Text = TextEncodings.Preview(Start);
    }

    public InputFile File { get; }

    public byte[] Start { get; }

    /// <summary><see cref="Start"/> as text. Its encoding is a guess, and it may end in the middle of a line.</summary>
    public string Text { get; }

    public bool IsBinary => Text.Contains('\0');

    /// <summary>By the signature of an archive's first entry, or that of an empty archive.</summary>
    public bool IsZip => Start is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];
}
