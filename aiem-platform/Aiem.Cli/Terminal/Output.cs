using Aiem.Input.Json;
using Microsoft.Win32.SafeHandles;

namespace Aiem.Cli.Terminal;

/// <param name="FilePath">Null for standard output.</param>
internal sealed record Output(OutputFormat Format, string? FilePath)
{
    public bool IsTerminal => FilePath is null && !Console.IsOutputRedirected;

    /// <param name="inputs">Files that must not be overwritten.</param>
    public static Output To(string path, OutputFormat format, IEnumerable<string> inputs, string option = "--output")
    {
        var problem =
            Directory.Exists(path) ? "it is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist"
            : inputs.Any(input => input.Length > 0 && RealPath(input) == RealPath(path))
                ? "it is one of the inputs, and would be overwritten"
            : null;
        if (problem is not null)
        {
            throw new CommandException($"{option} {path}: {problem}.");
        }

        return new(format, path);
    }

    /// <summary>Standard output, as a stream that fails once nobody reads it. The console's own would swallow that for ever.</summary>
    public static Stream OpenPipe() =>
        !OperatingSystem.IsWindows()
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();

    public static string RealPath(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    /// <summary>For a result that is either JSON or a screen.</summary>
    public void Write<T>(T result, Action<T, Screen> show)
        where T : class =>
        Write(stream =>
        {
            if (Format is OutputFormat.Json)
            {
                JsonOutput.Write(result, stream);
                return;
            }

            using var screen = new Screen(stream, IsTerminal);
            show(result, screen);
        });

    /// <summary>For a list that is either JSON or a screen. A picture is left to the caller.</summary>
    public void WriteList(IEnumerable<object> items, Action<Screen> show)
    {
        if (Format is OutputFormat.Json)
        {
            Write(stream => JsonOutput.WriteArray(items, stream));
        }
        else if (Format is OutputFormat.Table)
        {
            Write(items, (_, screen) => show(screen));
        }
    }

    /// <summary>A file appears whole or not at all, so a failure never destroys an earlier result.</summary>
    public void Write(Action<Stream> write)
    {
        if (
            FilePath is null
            || FilePath.StartsWith("/dev/", StringComparison.Ordinal) && !FilePath.StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
        {
            using var direct = FilePath is null ? Console.OpenStandardOutput() : File.OpenWrite(FilePath);
            write(direct);
            return;
        }

        var target = RealPath(FilePath);
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".aiem-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = File.Create(draft))
            {
                write(stream);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"{FilePath} cannot be written: {error.Message.Replace(draft, FilePath, StringComparison.Ordinal)}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
