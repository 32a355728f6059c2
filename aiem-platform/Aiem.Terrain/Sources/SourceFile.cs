using System.Security.Cryptography;

namespace Aiem.Terrain.Sources;

/// <summary>A file of the terrain folder, as it was when the folder was opened.</summary>
internal sealed class SourceFile(string name, string path)
{
    private readonly (long Length, DateTime WrittenAt)? stamp = StampOf(path);
    private string? sha256;

    public string Name => name;

    public string Path => path;

    public long Length => stamp?.Length ?? 0;

    public TerrainFile Describe()
    {
        sha256 ??= Hash();
        return new() { Name = name, Sha256 = sha256 };
    }

    /// <summary>Under another name, with no need to hash it again.</summary>
    public SourceFile Renamed(string newName) => new(newName, path) { sha256 = sha256 };

    /// <exception cref="TerrainException">It is no longer the file that results have been drawn from.</exception>
    public FileStream Open()
    {
        if (StampOf(path) != stamp)
        {
            throw new TerrainException($"The terrain file {name} has changed since the folder was opened.");
        }

        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or FileNotFoundException)
        {
            throw new BadTileException(error is FileNotFoundException ? "is a link to nothing" : "may not be read", error);
        }
    }

    private static (long, DateTime)? StampOf(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true);
        return target is FileInfo { Exists: true } found ? (found.Length, found.LastWriteTimeUtc) : null;
    }

    private string Hash()
    {
        try
        {
            using var content = Open();
            return Convert.ToHexStringLower(SHA256.HashData(content));
        }
        catch (BadTileException)
        {
            // It gives no heights, just as an empty file gives none.
            return Convert.ToHexStringLower(SHA256.HashData([]));
        }
    }
}
