using Aiem.Terrain;

namespace Aiem.InterferenceEngine.Terrain;

/// <summary>Keeps the terrain feed's last event equal to the files that results are drawn from, so that an audit can draw them again.</summary>
public sealed class TerrainRecord(TerrainFolder folder)
{
    // A victim's name always has a slash, so this stream is nobody else's.
    public const string Stream = "terrain";

    private long? matching;

    /// <returns>The position that stands for the files, which is 0 if there have never been any.</returns>
    public async Task<long> StateAsync(JournalTransaction transaction, CancellationToken cancel)
    {
        var position = transaction.PositionOf(Feeds.Terrain);
        if (position == matching)
        {
            return position;
        }

        var stored = await transaction.Session.Events.FetchStreamAsync(Stream, fromVersion: position, token: cancel);
        if (!folder.Files.SequenceEqual(stored is [.., { Data: TerrainChanged last }] ? last.Files : []))
        {
            return transaction.Append(Stream, new TerrainChanged { Files = folder.Files });
        }

        matching = position;
        return position;
    }
}
