using Aiem.Terrain;

namespace Aiem.InterferenceEngine.Terrain;

/// <summary>
/// Keeps the terrain feed's last event equal to the files that results are computed from, so that an audit can repeat them.
/// </summary>
public sealed class TerrainFeedWriter(TerrainFolder folder)
{
    // An alert's stream always has a slash in its name, so none can clash with this one.
    public const string Stream = "terrain";

    // A position at which the feed was found to list these files. That of an append is not kept, since its commit may yet fail.
    private long? verifiedPosition;

    /// <returns>The position that stands for the files, which is 0 if there have never been any.</returns>
    public async Task<long> RecordFilesAsync(JournalTransaction transaction, CancellationToken cancel)
    {
        var position = transaction.PositionOf(Feeds.Terrain);
        if (position == verifiedPosition)
        {
            return position;
        }

        var stored = await transaction.Session.Events.FetchStreamAsync(Stream, fromVersion: position, token: cancel);
        var last = stored.Count == 0 ? null : stored[^1].Data as TerrainChanged;
        if (!folder.Files.SequenceEqual(last?.Files ?? []))
        {
            return transaction.Append(Stream, new TerrainChanged { Files = folder.Files });
        }

        verifiedPosition = position;
        return position;
    }
}
