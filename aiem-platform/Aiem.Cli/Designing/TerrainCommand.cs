using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Radio.Analysis;

namespace Aiem.Cli.Designing;

internal sealed class TerrainCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrainOption;
    private readonly OutputOptions outputOptions;

    public TerrainCommand()
        : base("terrain", "Lists the terrain tiles that a network needs for its hops and for the p452 method, and those that it lacks.")
    {
        studyOptions = new(this);
        terrainOption = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths);
        var terrain = terrainOption.Open(parsed);
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        var (used, lacks) = TerrainNeeds.Of(loaded.Study, terrain, new() { Progress = share => progress.Show("Tracing", share) });
        progress.Dispose();

        Notices.Warn(loaded.Warnings);
        var exitCode = ExitCode.For(0, lacks.MissingTiles.Count + lacks.Problems.Count);
        var cover = new TerrainCover
        {
            Files = [.. terrain.Names],
            UsedFiles = used,
            MissingTiles = lacks.MissingTiles,
            Problems = [.. terrain.Problems.Union(lacks.Problems)],
        };
        output.Write(cover, (_, screen) =>
        {
            screen.Verdict(
                exitCode is ExitCode.Clean
                    ? "The terrain covers all that the network needs."
                    : $"INCOMPLETE: the network lacks {PlainText.Count(lacks.MissingTiles.Count, "tile")}, and its paths meet {PlainText.Count(lacks.Problems.Count, "other problem")}.",
                exitCode
            );
            screen.List("Needed, and missing", cover.MissingTiles, int.MaxValue);
            screen.List("Needed, and there", used, int.MaxValue);
            screen.List("Problems", cover.Problems, most: 50);
        });
        return exitCode;
    }
}
