using System.ComponentModel;
using System.Net.Mime;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.InterferenceEngine.Terrain;
using Aiem.Radio.Explanations;

namespace Aiem.InterferenceEngine.Explanations;

/// <summary>The terrain that results rest on: its files, what it lacks, and the ground along one interfering path.</summary>
public static class ReadTerrain
{
    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").WithTags("terrain");
        routes
            .MapGet("/terrain", GetCover)
            .Named("getTerrain", "The terrain files, and the tiles whose lack leaves links not evaluated under the p452 method.")
            .Needs(Access.WatchAlerts);

        routes
            .MapGet("/terrain/files/{sha256}", GetFile)
            .Named("getTerrainFile", "A terrain file, by the hash that the terrain feed gives for it.")
            .Needs(Access.ReadEverything)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypeNames.Application.Octet)
            .Refuses(StatusCodes.Status404NotFound);

        routes
            .MapGet($"{ReceiverAddress.Route}/path", GetPath)
            .Named("getInterferingPath", "The ground between a transmitter and this receiver, under any method.")
            .Needs(Access.WatchAlerts)
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static TerrainCover GetCover(EngineView view, EngineTerrain terrain) =>
        new()
        {
            Files = [.. terrain.Folder.Names],
            MissingTiles = view.Current.MissingTiles,
            Problems = terrain.Folder.Problems,
        };

    private static IResult GetFile(string sha256, EngineTerrain terrain)
    {
        var path = terrain.Folder.PathOf(sha256)
            ?? throw RefusalException.NotFound($"No terrain file has the hash {PlainText.Quote(sha256)}.");
        return Results.File(File.OpenRead(path), MediaTypeNames.Application.Octet);
    }

    private static InterferingPath GetPath(
        [AsParameters] ReceiverAddress receiver,
        [Description("The transmitting end, as LINK/a or LINK/b.")] string from,
        EngineView view
    )
    {
        var network = view.Current.Register.Network;
        var victim = receiver.FindIn(network) ?? throw receiver.NoSuchReceiver();
        if (network.FindEnd(from) is not { Transmits: true } interferer)
        {
            throw RefusalException.NotFound($"{PlainText.Quote(from)} is no transmitter of a proposed or licensed link.");
        }

        return Drawings.PathOf(network, victim, interferer);
    }
}
