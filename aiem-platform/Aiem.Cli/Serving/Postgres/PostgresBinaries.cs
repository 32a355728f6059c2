using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Aiem.Cli.LocalResources;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>
/// PostgreSQL's programs, unpacked into the temporary folder for one run. Beside the aiem program, or in the data folder,
/// they could lie under a folder that the user they run as cannot enter.
/// </summary>
internal sealed class PostgresBinaries : IDisposable
{
    private const string FolderPrefix = "aiem-postgres-";
    private const string RecordFile = "pg.binaries";

    private readonly string record;

    private PostgresBinaries(string root, string record)
    {
        Root = root;
        this.record = record;
    }

    public string Root { get; }

    public static async Task<PostgresBinaries> UnpackAsync(DataFolder data, PostgresAccount account, CancellationToken cancel)
    {
        var architecture = RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant();
        var archive = Path.Combine(AppContext.BaseDirectory, $"postgres-linux-{architecture}.tar.gz");
        if (!OperatingSystem.IsLinux() || !File.Exists(archive))
        {
            throw new StartupException(
                "The embedded PostgreSQL runs only on Linux, on the kind of processor that AIEM was built on; give another with --postgres."
            );
        }

        // A run that was killed could not delete its own copy.
        var record = data.PathOf(RecordFile);
        if (File.Exists(record))
        {
            DeleteCopy(File.ReadAllText(record));
        }

        var binaries = new PostgresBinaries(Directory.CreateTempSubdirectory(FolderPrefix).FullName, record);
        try
        {
            await File.WriteAllTextAsync(record, binaries.Root, cancel);
            using (var tar = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress))
            {
                TarFile.ExtractToDirectory(tar, binaries.Root, overwriteFiles: false);
            }

            await ChildProcess.RunAsync("/", ["chmod", "-R", "a+rX,go-w", binaries.Root]);
            var canRun = await account.RunAsUserAsync("/", "test", "-x", binaries.PathOf("postgres"));
            if (canRun.ExitCode != 0)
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
