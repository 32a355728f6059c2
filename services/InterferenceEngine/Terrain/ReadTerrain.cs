using System.ComponentModel;
using System.Net.Mime;
using Aiem.Input.Text;
using Aiem.InterferenceEngine.Judging;
using Aiem.Radio.Explanations;
using Aiem.Radio.Networks;

namespace Aiem.InterferenceEngine.Terrain;

public static class ReadTerrain
{
    public static void Map(RouteGroupBuilder results)
    {
        var routes = results.MapGroup("").WithTags("terrain");
        routes
            .MapGet("/terrain", CoverOf)
            .Named("getTerrain", "The terrain files, and the tiles whose lack leaves links not evaluated under the p452 method.")
            .Needs(Access.WatchAlerts);

        routes
            .MapGet("/terrain/files/{sha256}", (string sha256, EngineTerrain terrain) =>
                Results.File(
                    File.OpenRead(
                        terrain.Folder.PathOf(sha256)
                            ?? throw RefusalException.NotFound($"No terrain file has the hash {PlainText.Quote(sha256)}.")
                    ),
                    MediaTypeNames.Application.Octet
                )
            )
            .Named("getTerrainFile", "A terrain file, by the hash that the terrain feed gives for it.")
            .Needs(Access.ReadEverything)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypeNames.Application.Octet)
            .Refuses(StatusCodes.Status404NotFound);

        routes
            .MapGet(
                "/alerts/{id}/{end}/path",
                (string id, string end, [Description("The transmitting end, as LINK/a or LINK/b.")] string from, EngineView view) =>
                    PathOf(view.Current.Register.Network, $"{id}/{end}", from)
            )
            .Named("getInterferingPath", "The ground between a transmitter and this receiver, under any method.")
            .Needs(Access.WatchAlerts)
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static TerrainCover CoverOf(EngineView view, EngineTerrain terrain) =>
        new()
        {
            Files = [.. terrain.Folder.Names],
            MissingTiles = view.Current.MissingTiles,
            Problems = terrain.Folder.Problems,
        };

    private static InterferingPath PathOf(Network network, string victim, string interferer) =>
        Drawings.PathOf(
            network,
            network.FindEnd(victim) is { Receives: true } receiver ? receiver : throw Unknown(victim, "receiver"),
            network.FindEnd(interferer) is { Transmits: true } transmitter ? transmitter : throw Unknown(interferer, "transmitter")
        );

    private static RefusalException Unknown(string end, string role) =>
        RefusalException.NotFound($"{PlainText.Quote(end)} is no {role} of a proposed or licensed link.");
}
