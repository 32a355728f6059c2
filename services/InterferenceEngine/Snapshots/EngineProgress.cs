namespace Aiem.InterferenceEngine.Snapshots;

/// <summary>The input positions that the stored alerts reflect. It commits together with them.</summary>
/// <param name="IsRestoring">Whether the alerts came from an archive, whose links and patterns may not be there yet.</param>
public sealed record EngineProgress(string Id, InputPositions Inputs, bool IsRestoring = false)
{
    public const string OnlyId = "engine";

    public static async Task<EngineProgress> LoadAsync(IQuerySession session, CancellationToken cancel) =>
        await session.LoadAsync<EngineProgress>(OnlyId, cancel) ?? new(OnlyId, new());

    /// <summary>Keeps the engine from writing alerts until the feeds have all that the archive has.</summary>
    public static EngineProgress AwaitingRestoreOf(ArchiveManifest archive)
    {
        var inputs = new InputPositions
        {
            Links = EndOf(Feeds.Links),
            Patterns = EndOf(Feeds.Patterns),
            Rules = EndOf(Feeds.Rules),
        };
        return new(OnlyId, inputs, IsRestoring: true);

        long EndOf(string feed) => archive.Feeds.SingleOrDefault(listed => listed.Feed == feed)?.Events ?? 0;
    }

    public bool IsAheadOf(InputPositions read) => Inputs.Links > read.Links || Inputs.Patterns > read.Patterns || Inputs.Rules > read.Rules;
}
