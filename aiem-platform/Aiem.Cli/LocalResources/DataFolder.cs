using System.Buffers.Text;
using System.Diagnostics;
using System.Security.Cryptography;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.LocalResources;

/// <summary>The folder that one <c>aiem serve</c> at a time keeps its database and secrets in.</summary>
internal sealed class DataFolder : IDisposable
{
    private const string AdminKeyFile = "admin.key";
    private const string AddressFile = "server.address";
    private const UnixFileMode OwnerReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly string Home = Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "aiem"
    );

    private readonly FileStream lockStream;

    private DataFolder(string root, FileStream lockStream)
    {
        Root = root;
        this.lockStream = lockStream;
    }

    public static string RegisterDefault { get; } = Path.Combine(Home, "register");

    public static string DemoDefault { get; } = Path.Combine(Home, "demo");

    public static string[] Defaults => [RegisterDefault, DemoDefault];

    public string Root { get; }

    public string AdminKeyPath => PathOf(AdminKeyFile);

    /// <summary>Creates the folder if need be, and locks it. The system frees the lock however the process ends.</summary>
    public static DataFolder Lock(string path)
    {
        var root = Path.GetFullPath(path);
        var lockFile = Path.Combine(root, "aiem.lock");
        try
        {
            if (OperatingSystem.IsWindows())
            {
                Directory.CreateDirectory(root);
            }
            else
            {
                Directory.CreateDirectory(root, OwnerReadWrite | UnixFileMode.UserExecute);
            }

            return new(root, new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException error) when (IsLockConflict(error))
        {
            throw new StartupException($"The data folder {root} is in use by another 'aiem serve'.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"The data folder {root} cannot be used: {error.Message}", error);
        }
    }

    /// <summary>256 random bits, as text that is safe in a header and on a command line.</summary>
    public static string NewSecret() => $"aiem_{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32))}";

    public string PathOf(string name) => Path.Combine(Root, name);

    public string AdminKey() => Secret(AdminKeyFile);

    /// <summary>The secret in this file. A missing one is made, readable by the owner alone.</summary>
    public string Secret(string name)
    {
        var path = PathOf(name);
        var kept = File.Exists(path) ? File.ReadAllText(path).Trim() : "";
        if (kept.Length > 0)
        {
            return kept;
        }

        var secret = NewSecret();
        WritePrivate(path, secret);
        return secret;
    }

    public static void WritePrivate(string path, string text)
    {
        File.Delete(path);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Options = FileOptions.WriteThrough,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = OwnerReadWrite;
        }

        using var writer = new StreamWriter(path, options);
        writer.Write(text);
    }

    /// <summary>Leaves the address where the commands that talk to a server will find it.</summary>
    public void WriteAddress(Uri address) => File.WriteAllLines(PathOf(AddressFile), [address.ToString(), $"{Environment.ProcessId}"]);

    public void Dispose()
    {
        File.Delete(PathOf(AddressFile));
        lockStream.Dispose();
    }

    public static LocalServer? FindServer(string folder)
    {
        try
        {
            if (File.ReadAllLines(Path.Combine(folder, AddressFile)) is not [var address, var processId])
            {
                return null;
            }

            // After a crash the address stays behind, and some other program may have the port by now.
            using var server = Process.GetProcessById(int.Parse(processId));
            return new(folder, new Uri(address), File.ReadAllText(Path.Combine(folder, AdminKeyFile)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or FormatException)
        {
            return null;
        }
    }

    /// <summary>EWOULDBLOCK on Linux and on macOS, and ERROR_SHARING_VIOLATION on Windows.</summary>
    private static bool IsLockConflict(IOException error) => (error.HResult & 0xFFFF) is 11 or 35 or 32;
}
