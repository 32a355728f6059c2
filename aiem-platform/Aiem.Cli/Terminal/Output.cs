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
        if (Directory.Exists(path))
        {
            throw Refusal("it is a folder");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw Refusal("its folder does not exist");
        }

        if (inputs.Any(input => input.Length > 0 && RealPath(input) == RealPath(path)))
        {
            throw Refusal("it is one of the inputs, and would be overwritten");
        }

        return new(format, path);

        CommandException Refusal(string problem) => new($"{option} {path}: {problem}.");
    }

    /// <summary>Standard output, as a stream that fails once nobody reads it. The console's own would swallow that for ever.</summary>
    public static Stream OpenPipe()
    {
        if (OperatingSystem.IsWindows())
        {
            return Console.OpenStandardOutput();
        }

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }

    /// <summary>For a result that is either JSON or text for people.</summary>
    public void Write<T>(T result, Action<T, TerminalWriter> show)
        where T : class =>
        Write(stream =>
        {
            if (Format is OutputFormat.Json)
            {
                JsonOutput.Write(result, stream);
                return;
            }

            using var terminal = new TerminalWriter(stream, IsTerminal);
            show(result, terminal);
        });

    /// <summary>For a list that is either JSON or text for people. A picture is left to the caller.</summary>
    public void WriteList(IEnumerable<object> items, Action<TerminalWriter> show)
    {
        if (Format is OutputFormat.Json)
        {
            Write(stream => JsonOutput.WriteArray(items, stream));
        }
        else if (Format is OutputFormat.Table)
        {
            Write(items, (_, terminal) => show(terminal));
        }
    }

    public void Write(Action<Stream> write)
    {
        if (FilePath is null)
        {
            using var standardOutput = Console.OpenStandardOutput();
            write(standardOutput);
        }
        else if (IsDevice(FilePath))
        {
            using var device = File.OpenWrite(FilePath);
            write(device);
        }
        else
        {
            WriteAtomically(FilePath, write);
        }
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static string RealPath(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? Path.GetFullPath(path) : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>The file appears whole or not at all, so a failure never destroys an earlier result.</summary>
    private static void WriteAtomically(string path, Action<Stream> write)
    {
        var target = RealPath(path);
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
            throw new CommandException($"{path} cannot be written: {error.Message.Replace(draft, path, StringComparison.Ordinal)}");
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
