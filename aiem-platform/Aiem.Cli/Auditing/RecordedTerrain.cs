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
            latest = (position, position == 0 ? NoTerrain.Instance : await GatherAsync(position, cancel));
        }

        return latest.Terrain;
    }

    public void Dispose() => downloads?.Delete(recursive: true);

    private async Task<ITerrain?> GatherAsync(long position, CancellationToken cancel)
    {
        var subject = $"{Feeds.Terrain}:{position}";
        if (events.Find(happened => happened.Position == position) is not TerrainChanged { Files: var files })
        {
            findings.Fault(subject, "a result rests on it, but the feed does not have it");
            return null;
        }

        foreach (var file in TerrainFolder.AsRecorded(files, own).Lacking.Where(file => file.Sha256.All(char.IsAsciiHexDigit)))
        {
            await FetchAsync(file.Sha256, cancel);
        }

        var (terrain, lacking) = TerrainFolder.AsRecorded(files, own, TerrainFolder.Open(downloads?.FullName));
        foreach (var file in lacking)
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
        // The extension only has it counted as terrain. It is read under its recorded name.
        var path = Path.Combine((downloads ??= Directory.CreateTempSubdirectory("aiem-terrain-")).FullName, $"{sha256}.hgt");
        try
        {
            if (!File.Exists(path))
            {
                using var answer = await client.OpenAsync(new(HttpMethod.Get, $"terrain/files/{sha256}"), cancel);
                await using var copy = File.Create(path);
                await answer.Content.CopyToAsync(copy, cancel);
            }
        }
        catch (ServerException refusal) when (refusal.Status is HttpStatusCode.NotFound)
        {
            // It is reported as lacking.
        }
    }
}
