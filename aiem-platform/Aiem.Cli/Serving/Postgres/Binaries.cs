using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>
/// PostgreSQL's programs, unpacked into the temporary folder for one run. Beside the aiem program, or in the data folder,
/// they could lie under a folder that the user they run as cannot enter.
/// </summary>
internal sealed class Binaries : IDisposable
{
    private const string FolderPrefix = "aiem-postgres-";
    private const string RecordFile = "pg.binaries";

    private readonly string record;

    private Binaries(string root, string record)
    {
        Root = root;
        this.record = record;
    }

    public string Root { get; }

    public static async Task<Binaries> UnpackAsync(DataFolder data, Account account, CancellationToken cancel)
    {
        var archive = Path.Combine(
            AppContext.BaseDirectory,
            $"postgres-linux-{RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant()}.tar.gz"
        );
        if (!OperatingSystem.IsLinux() || !File.Exists(archive))
        {
            throw new StartupException(
                "The embedded PostgreSQL runs only on Linux, on the kind of processor that AIEM was built on; give another with --postgres."
            );
        }

        // A run that was killed could not delete its own copy.
        var record = data.PathOf(RecordFile);
        DeleteCopy(File.Exists(record) ? File.ReadAllText(record) : "");

        var binaries = new Binaries(Directory.CreateTempSubdirectory(FolderPrefix).FullName, record);
        try
        {
            await File.WriteAllTextAsync(record, binaries.Root, cancel);
            using (var tar = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress))
            {
                TarFile.ExtractToDirectory(tar, binaries.Root, overwriteFiles: false);
            }

            await Account.RunAsync("/", ["chmod", "-R", "a+rX,go-w", binaries.Root]);
            if (await account.RunAsUserAsync("/", "test", "-x", binaries.PathOf("postgres")) is not (0, _))
            {
                throw new StartupException(
                    $"PostgreSQL's user cannot run programs in {Path.GetTempPath()}; set TMPDIR to a folder where everyone can, or use --postgres."
                );
            }

            return binaries;
        }
        catch
        {
            binaries.Dispose();
            throw;
        }
    }

    public string PathOf(string program) => Path.Combine(Root, "bin", program);

    public void Dispose()
    {
        DeleteCopy(Root);
        File.Delete(record);
    }

    private static void DeleteCopy(string folder)
    {
        try
        {
            if (Path.GetFileName(folder).StartsWith(FolderPrefix, StringComparison.Ordinal))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Gone already, or another user's. The system clears its temporary folder in time.
        }
    }
}
