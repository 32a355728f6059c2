using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.Radio.Methods;
using Aiem.ServiceDefaults.Calls;
using Aiem.Terrain;

namespace Aiem.Planner.Registers;

/// <summary>
/// The planner's own copy of the register. It is read from the feeds when it is needed, so an idle planner costs nothing.
/// </summary>
public sealed class RegisterReplica(ServiceClient serviceClient, TerrainSetting terrain) : IDisposable
{
    private static readonly TimeSpan EngineTimeout = TimeSpan.FromMinutes(5);

    private readonly SemaphoreSlim gate = new(1);
    private RegisterState state = new(Register.Empty, new());

    /// <summary>The register with all that was written before this call.</summary>
    public async Task<RegisterState> CatchUpAsync(CancellationToken cancel)
    {
        await gate.WaitAsync(cancel);
        try
        {
            var changes = await ReadSinceAsync(state.Inputs, cancel);
            var register = state.Register.After(changes.Batch);
            if (changes.Inputs.Terrain is { } position && position != state.Inputs.Terrain)
            {
                var folder = await OpenAsRecordedAsync(position, cancel);
                register = register.WithTerrain(folder);
            }

            state = new(register, changes.Inputs);
            return state;
        }
        finally
        {
            gate.Release();
        }
    }

    /// <summary>Links are read first, so the patterns and rules that were stored before them are never missing.</summary>
    public async Task<RegisterChanges> ReadSinceAsync(InputPositions known, CancellationToken cancel)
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

    public void Dispose() => gate.Dispose();

    /// <summary>Waits until the engine has applied these rules, since only then has it recorded the terrain that they need.</summary>
    private async Task<long> TerrainPositionAsync(long rulesPosition, CancellationToken cancel)
    {
        var route = $"/engine?{ReadPositions.Parameter}={new FeedPosition(Feeds.Rules, rulesPosition)}";
        var status = await serviceClient.AskAsync<EngineStatus>(ServiceNames.Engine, route, body: null, EngineTimeout, cancel);
        return status.Inputs.Terrain ?? 0;
    }

    /// <summary>A plan that is clean on other ground than the engine's would raise alerts once it was applied.</summary>
    private async Task<TerrainFolder> OpenAsRecordedAsync(long position, CancellationToken cancel)
    {
        var recorded = await ReadTerrainEventAsync(position, cancel);
        var folder = TerrainFolder.Open(terrain.Folder, terrain.CacheMiB);
        if (!folder.Files.SequenceEqual(recorded?.Files ?? []))
        {
            throw RefusalException.Conflict("The planner's terrain files differ from the engine's. Give both the same folder.");
        }

        return folder;
    }

    /// <summary>Null at position 0, which stands for no files.</summary>
    private async Task<TerrainChanged?> ReadTerrainEventAsync(long position, CancellationToken cancel)
    {
        if (position == 0)
        {
            return null;
        }

        var page = await serviceClient.ReadPageAsync(ServiceNames.Engine, Feeds.Terrain, position - 1, 1, cancel);
        return page.Items.Count == 0 ? null : page.Items[0] as TerrainChanged;
    }
}
