using System.Security.Cryptography;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

public class TerrainTests
{
    [Fact]
    public async Task A_missing_tile_blocks_a_grant_and_once_it_is_there_the_audit_repeats_the_decision_on_that_very_file()
    {
        await using var platform = new WithTerrain { IsTraced = false };
        await platform.InitializeAsync();
        var (api, ridge) = (platform.Api, Hills.Tile(0, 0, Ridge.Of(900)));

        // The second pair is the partition's.
        var study = Ridge.Study with
        {
            Links =
            [
                Ridge.Victim with
                {
                    Status = LinkStatus.Licensed,
                },
                Ridge.Interferer,
                Ridge.Hop("high I", 10, 18_000),
                Ridge.Hop("high V", 65, 18_000),
            ],
        };
        await platform.LoadAsync(study);
        Assert.Equal(2, (await api.AssertAlertsEqualAnalysisAsync(study)).Count);
        Assert.Equal(["N00E000"], (await api.GetAsync("terrain")).As<TerrainCover>().MissingTiles);
        Assert.Contains((await api.PostAsync("links/I/grant", new { reason = "Test" })).Refusal(409).Causes!, cause =>
            cause.Reason?.Contains("N00E000") is true
        );

        await platform.ReplaceTileAsync(ridge, "engine", "planner");

        Assert.Empty(await api.AssertAlertsEqualAnalysisAsync(study, "--terrain", platform.Folder));
        Assert.False((await api.GetAsync("alerts/V/b/path?from=I/a")).Expect(200).As<InterferingPath>().Figures!.LineOfSight);
        Assert.Equal(DesignOutcome.Meets, (await api.GetAsync("designs/V")).Expect(200).As<HopDesign>().Outcome);
        Assert.StartsWith("%PDF", (await api.PostAsync("designs?format=pdf", new { link = Ridge.Hop("new", 37.5) })).Expect(200).Text);
        Assert.Equal(
            ["settings.rainZone"],
            (await api.PostAsync("designs", new { linkId = "V", settings = new { rainZone = "Z" } })).Refusal(400).Errors!.Keys
        );
        Channel[] channels = [new() { LowMHz = 6000, HighMHz = 6010 }, new() { LowMHz = 18_000, HighMHz = 18_010 }];
        var ranking = await api.PostAsync("rankings", new { link = "I", channels = channels[..1] });
        Assert.All(ranking.Expect(200).As<ChannelRanking>().Items, item => Assert.True(item.Clean));
        var plan = await api.CompletePlanAsync(new { channels });
        (await api.PostAsync("links/I/grant", new { reason = "Behind the ridge" })).Expect(200);
        var decision = ((LinkChanged)(await api.ListAsync<FeedEvent>("feeds/links"))[^1]).Decision!;
        Assert.Equal(1, decision.Inputs.Terrain);
        Assert.Equal(
            [new() { Name = "N00E000.hgt", Sha256 = Convert.ToHexStringLower(SHA256.HashData(ridge)) }],
            decision.Examination!.TerrainFiles
        );
        (await platform.AiemAsync("audit")).Expect(0);

        await platform.ReplaceTileAsync(Hills.Tile(0, 0, Ridge.Of(0)), "engine");

        Assert.Equal(2, (await api.AssertAlertsEqualAnalysisAsync(study, "--terrain", platform.Folder)).Count);
        Assert.Contains("no longer has the file N00E000.hgt", (await platform.AiemAsync("audit")).Expect(1).Output);
        (await platform.AiemAsync("audit", "--terrain", platform.Scratch.Write("kept/old.hgt", ridge))).Expect(0);

        var unknownToEngine = platform.Scratch.Write("terrain/N01E000.hgt", ridge);
        Assert.Contains("differ from the engine's", (await api.PostAsync($"plans/{plan.Id}/apply", new { })).Refusal(409).Detail);
        File.Delete(unknownToEngine);
        Assert.Contains("the terrain has changed", (await api.PostAsync($"plans/{plan.Id}/apply", new { })).Refusal(409).Detail);
    }

    private sealed class WithTerrain : SeparateProcesses
    {
        public string Folder => Directory.CreateDirectory(Scratch.PathOf("terrain")).FullName;

        public override Dictionary<string, string> ExtrasOf(string service) => new() { ["Aiem__Terrain"] = Folder };

        /// <summary>The partition is left running, and must follow the engine by itself.</summary>
        public async Task ReplaceTileAsync(byte[] tile, params string[] restarted)
        {
            Scratch.Write("terrain/N00E000.hgt", tile);
            await Task.WhenAll(restarted.Select(service => KillAsync(service)));
            await RestartAsync();
        }
    }
}
