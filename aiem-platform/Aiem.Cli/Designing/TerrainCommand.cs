using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Radio.Analysis;
using Aiem.Radio.Terrain;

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
        var (used, gap) = TerrainNeeds.Of(loaded.Study, terrain, new() { Progress = share => progress.Show("Tracing", share) });
        progress.Dispose();

        Notices.Warn(loaded.Warnings);
        var exitCode = ExitCode.For(0, gap.MissingTiles.Count + gap.Problems.Count);
        var cover = new TerrainCover
        {
            Files = [.. terrain.Names],
            UsedFiles = used,
            MissingTiles = gap.MissingTiles,
            Problems = [.. terrain.Problems.Union(gap.Problems)],
        };
        output.Write(cover, (_, terminal) => Show(cover, gap, exitCode, terminal));
        return exitCode;
    }

    private static void Show(TerrainCover cover, TerrainGap gap, int exitCode, TerminalWriter terminal)
    {
        if (exitCode is ExitCode.Clean)
        {
            terminal.Verdict("The terrain covers all that the network needs.", exitCode);
        }
        else
        {
            var tiles = PlainText.Count(gap.MissingTiles.Count, "tile");
            var problems = PlainText.Count(gap.Problems.Count, "other problem");
            terminal.Verdict($"INCOMPLETE: the network lacks {tiles}, and its paths meet {problems}.", exitCode);
        }

        terminal.List("Needed, and missing", cover.MissingTiles, int.MaxValue);
        terminal.List("Needed, and there", cover.UsedFiles ?? [], int.MaxValue);
        terminal.List("Problems", cover.Problems, maxRows: 50);
    }
}
