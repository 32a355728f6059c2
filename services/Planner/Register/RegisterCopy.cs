using Aiem.EventStore.Subscriptions;
using Aiem.Radio.Networks;
using Aiem.ServiceDefaults.Calls;
using Aiem.Terrain;

namespace Aiem.Planner.Register;

/// <summary>The planner's own copy of the register. It is read from the feeds when it is needed, so an idle planner costs nothing.</summary>
public sealed class RegisterCopy(ServiceClient serviceClient, TerrainSetting terrain) : IDisposable
{
    private static readonly TimeSpan EngineTimeout = TimeSpan.FromMinutes(5);

    private readonly SemaphoreSlim turn = new(1);
    private RegisterState state = new(Network.Of(new()), new());

    /// <summary>The register with all that was written before this call.</summary>
    public async Task<RegisterState> CatchUpAsync(CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            var news = await ReadSinceAsync(state.Inputs, cancel);
            var network = state.Network.With(news.Links.Select(change => change.After), news.Patterns, news.Rules).Network;
            return state = new(
                news.Inputs.Terrain is { } position && position != state.Inputs.Terrain
                    ? network.Under(network.Rules, await OpenAsRecordedAsync(position, cancel))
                    : network,
                news.Inputs
            );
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
        var newRules = rules.OfType<RulesChanged>().LastOrDefault()?.Rules;
        var isOverTerrain = newRules is null ? known.Terrain is not null : newRules.Method is AnalysisMethod.P452;
        return new(
            [
                .. links.Select(happened =>
                    happened is LinkChanged changed
                        ? new LinkNews(changed.Before, changed.After, changed.Plan, changed.Position)
                        : new(null, ((LinkAdded)happened).Link, null, happened.Position)
                ),
            ],
            [.. patterns.Select(happened => happened is PatternChanged changed ? changed.Pattern : ((PatternAdded)happened).Pattern)],
            newRules,
            new()
            {
                Links = known.Links + links.Count,
                Patterns = known.Patterns + patterns.Count,
                Rules = known.Rules + rules.Count,
                Terrain = isOverTerrain ? await TerrainPositionAsync(known.Rules + rules.Count, cancel) : null,
            }
        );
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
