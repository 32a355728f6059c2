using Aiem.Input.Problems;

namespace Aiem.Input.Files;

/// <summary>Runs a reader, and turns whatever stops it into a problem that names the file.</summary>
public static class InputReader
{
    /// <summary>Reads a file that is no part of a study.</summary>
    /// <exception cref="InputException">With all of the file's problems.</exception>
    public static (T Content, IReadOnlyList<string> Warnings) ReadFile<T>(string path, Func<InputFile, InputLog, T> read)
    {
        var log = new InputLog();
        var file = InputFile.At(path);
        T? content = default;
        Guard(file.Location, log, () =>
        {
            if (path.Length == 0 || Directory.Exists(path))
            {
                throw new UnreadableFileException("it is not a file");
            }

            content = read(file, log);
        });
        log.ThrowIfRefused();
        return (content!, log.Warnings);
    }

    public static void Guard(InputLocation location, InputLog log, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (CauseOf(error) is { } cause)
        {
            log.Refuse(location, cause);
        }
    }

    private static string? CauseOf(Exception error) =>
        error switch
        {
            UnreadableFileException => error.Message,
            FileNotFoundException or DirectoryNotFoundException => "there is no such file",
            UnauthorizedAccessException => "there is no permission to read it",
            InvalidDataException => "the zip archive or workbook is damaged",
            IOException => $"it cannot be read. {error.Message.TrimEnd('.')}",
            _ => null,
        };
}
