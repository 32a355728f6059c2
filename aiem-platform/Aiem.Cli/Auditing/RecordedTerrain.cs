using System.Net;
using Aiem.Cli.Client;
using Aiem.Radio.Terrain;
using Aiem.Terrain;

namespace Aiem.Cli.Auditing;

/// <summary>
/// The terrain as the engine had it at each position of its feed. A file is found by its hash among the auditor's own, or else fetched from the
/// server and then hashed, so the server is trusted for none.
/// </summary>
internal sealed class RecordedTerrain(AiemClient client, TerrainFolder own, List<FeedEvent> events, Findings findings) : IDisposable
{
    private DirectoryInfo? downloads;
    private (long Position, ITerrain? Terrain) latest = (0, NoTerrain.Instance);

    /// <summary>Null, with a fault that says why, if it cannot be had.</summary>
    public async Task<ITerrain?> AtAsync(long position, CancellationToken cancel)
    {
        if (position != latest.Position)
        {
            var terrain = await LoadAsync(position, cancel);
            latest = (position, terrain);
        }

        return latest.Terrain;
    }

    public void Dispose() => downloads?.Delete(recursive: true);

    private async Task<ITerrain?> LoadAsync(long position, CancellationToken cancel)
    {
        if (position == 0)
        {
            return NoTerrain.Instance;
        }

        var subject = $"{Feeds.Terrain}:{position}";
        if (events.Find(happened => happened.Position == position) is not TerrainChanged { Files: var files })
        {
            findings.Fault(subject, "a result rests on it, but the feed does not have it");
            return null;
        }

        // The hash comes from the server and becomes a file's name, so it must have only hex digits.
        var toFetch = TerrainFolder.AsRecorded(files, own).Missing.Where(file => file.Sha256.All(char.IsAsciiHexDigit));
        foreach (var file in toFetch)
        {
            await FetchAsync(file.Sha256, cancel);
        }

        var (terrain, missing) = TerrainFolder.AsRecorded(files, own, TerrainFolder.Open(downloads?.FullName));
        foreach (var file in missing)
        {
            findings.Fault(
                subject,
                $"the server no longer has the file {file.Name} with the SHA-256 {file.Sha256}, so what rests on it was not recomputed; give it with --terrain"
            );
        }

        return terrain;
    }

    private async Task FetchAsync(string sha256, CancellationToken cancel)
    {
        downloads ??= Directory.CreateTempSubdirectory("aiem-terrain-");

        // The extension only makes TerrainFolder list it. It is read under its recorded name.
        var path = Path.Combine(downloads.FullName, $"{sha256}.hgt");
        try
        {
            if (!File.Exists(path))
            {
                using var response = await client.OpenAsync(new(HttpMethod.Get, $"terrain/files/{sha256}"), cancel);
                await using var copy = File.Create(path);
                await response.Content.CopyToAsync(copy, cancel);
            }
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.NotFound)
        {
            // It is reported as missing.
        }
    }
}
