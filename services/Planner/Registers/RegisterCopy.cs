using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.Radio.Methods;
using Aiem.ServiceDefaults.Calls;
using Aiem.Terrain;

namespace Aiem.Planner.Registers;

/// <summary>The planner's own copy of the register. It is read from the feeds when it is needed, so an idle planner costs nothing.</summary>
public sealed class RegisterCopy(ServiceClient serviceClient, TerrainSetting terrain) : IDisposable
{
    private static readonly TimeSpan EngineTimeout = TimeSpan.FromMinutes(5);

    private readonly SemaphoreSlim turn = new(1);
    private RegisterState state = new(Register.Empty, new());

    /// <summary>The register with all that was written before this call.</summary>
    public async Task<RegisterState> CatchUpAsync(CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            var news = await ReadSinceAsync(state.Inputs, cancel);
            var register = state.Register.After(news.Batch);
            if (news.Inputs.Terrain is { } position && position != state.Inputs.Terrain)
            {
                register = register.WithTerrain(await OpenAsRecordedAsync(position, cancel));
            }

            state = new(register, news.Inputs);
            return state;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>Links are read first, so the patterns and rules that were stored before them are never missing.</summary>
    public async Task<RegisterNews> ReadSinceAsync(InputPositions known, CancellationToken cancel)
    {
        var links = await serviceClient.ReadFeedAsync(ServiceNames.Registry, Feeds.Links, known.Links, cancel);
        var patterns = await serviceClient.ReadFeedAsync(ServiceNames.Catalog, Feeds.Patterns, known.Patterns, cancel);
        var rules = await serviceClient.ReadFeedAsync(ServiceNames.Engine, Feeds.Rules, known.Rules, cancel);
        var batch = InputBatch.Of([.. links, .. patterns, .. rules]);
        var inputs = new InputPositions
        {
            Links = known.Links + links.Count,
            Patterns = known.Patterns + patterns.Count,
            Rules = known.Rules + rules.Count,
        };

        var needsTerrain = batch.Rules is null ? known.Terrain is not null : InterferenceMethod.NeedsTerrainUnder(batch.Rules);
        if (needsTerrain)
        {
            inputs = inputs with { Terrain = await TerrainPositionAsync(inputs.Rules, cancel) };
        }

        return new(links, batch, inputs);
    }

    public void Dispose() => turn.Dispose();

    private async Task<long> TerrainPositionAsync(long rulesPosition, CancellationToken cancel)
    {
        var route = $"/engine?{ReadPositions.Parameter}={new FeedPosition(Feeds.Rules, rulesPosition)}";
        return (await serviceClient.AskAsync<EngineStatus>(ServiceNames.Engine, route, body: null, EngineTimeout, cancel)).Inputs.Terrain
            ?? 0;
    }

    /// <summary>A plan that is clean on other ground than the engine's would raise alerts once it was applied.</summary>
    private async Task<TerrainFolder> OpenAsRecordedAsync(long position, CancellationToken cancel)
    {
        var recorded =
            position == 0 ? [] : (await serviceClient.ReadPageAsync(ServiceNames.Engine, Feeds.Terrain, position - 1, 1, cancel)).Items;
        var folder = TerrainFolder.Open(terrain.Folder, terrain.CacheMiB);
        if (!folder.Files.SequenceEqual(recorded is [TerrainChanged changed, ..] ? changed.Files : []))
        {
            throw RefusalException.Conflict("The planner's terrain files differ from the engine's. Give both the same folder.");
        }

        return folder;
    }
}
