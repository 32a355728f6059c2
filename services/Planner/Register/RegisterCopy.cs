using Aiem.Radio.Networks;
using Aiem.ServiceDefaults.Messaging;
using Aiem.Terrain;

namespace Aiem.Planner.Register;

public sealed record RegisterState(Network Network, InputPositions Inputs);

/// <summary>The planner's own copy of the register. It is read from the feeds when it is needed, so an idle planner costs nothing.</summary>
public sealed class RegisterCopy(Peers peers, TerrainSetting terrain) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private RegisterState state = new(
        Network.Of(new(), TerrainFolder.Open(terrain.Folder, terrain.CacheMiB)),
        new()
        {
            Links = 0,
            Patterns = 0,
            Rules = 0,
        }
    );

    /// <summary>The register with all that was written before this call.</summary>
    public async Task<RegisterState> CatchUpAsync(CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            var news = await ReadSinceAsync(state.Inputs, cancel);
            return state = new(
                state.Network.With(news.Links.Select(change => change.After), news.Patterns, news.Rules).Network,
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
        var links = await peers.ReadFeedAsync(ServiceNames.Registry, Feeds.Links, known.Links, cancel);
        var patterns = await peers.ReadFeedAsync(ServiceNames.Catalog, Feeds.Patterns, known.Patterns, cancel);
        var rules = await peers.ReadFeedAsync(ServiceNames.Engine, Feeds.Rules, known.Rules, cancel);
        return new(
            [
                .. links.Select(happened =>
                    happened is LinkChanged changed
                        ? new LinkNews(changed.Before, changed.After, changed.Plan, changed.Position)
                        : new(null, ((LinkAdded)happened).Link, null, happened.Position)
                ),
            ],
            [.. patterns.Select(happened => happened is PatternChanged changed ? changed.Pattern : ((PatternAdded)happened).Pattern)],
            rules.OfType<RulesChanged>().LastOrDefault()?.Rules,
            new()
            {
                Links = known.Links + links.Count,
                Patterns = known.Patterns + patterns.Count,
                Rules = known.Rules + rules.Count,
            }
        );
    }

    public void Dispose() => turn.Dispose();
}

/// <summary>What has happened since some positions, oldest first.</summary>
/// <param name="Rules">Null if they did not change.</param>
public sealed record RegisterNews(IReadOnlyList<LinkNews> Links, IReadOnlyList<Pattern> Patterns, RuleSet? Rules, InputPositions Inputs);

public sealed record LinkNews(Link? Before, Link After, string? Plan, long Position);
