using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Planning;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Planning;

internal sealed class RankCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrain;
    private readonly ChannelOption channels;
    private readonly OutputOptions outputOptions;
    private readonly Option<string> link = new("--link")
    {
        HelpName = "LINK",
        Description = "The id of the link to find a channel for.",
        Required = true,
    };

    public RankCommand()
        : base("rank", "Ranks every channel and polarization for one link, by its worst margin. It needs no server.")
    {
        studyOptions = new(this);
        terrain = new(this);
        Add(link);
        channels = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths.Concat(channels.Files(parsed)));
        var chosen = channels.Resolve(parsed);
        var id = parsed.GetRequiredValue(link);
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        progress.Show("Ranking");
        var applicant = loaded.Study.Links.FirstOrDefault(found => found.Id == id) ?? throw StudyOptions.UnknownLink(id);
        var network = Network.Of(loaded.Study, terrain.OpenFor(loaded.Study.Rules, parsed));
        var ranking = ChannelRanker.Rank(network, applicant, chosen ?? loaded.Study.Channels, new());
        progress.Dispose();

        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", loaded.Assumptions);
        NotEvaluated[] unusable = [.. loaded.Study.UnusablePaths()];
        Notices.NotEvaluated(ranking.Items.SelectMany(item => item.NotEvaluated).Concat(unusable).Distinct());
        var exitCode = RankingTable.ExitCodeOf(ranking, unusable.Length);
        output.Write(stream => Write(ranking, exitCode, output, stream));
        return exitCode;
    }

    private static void Write(ChannelRanking ranking, int exitCode, Output output, Stream stream)
    {
        switch (output.Format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(ranking, stream);
                break;
            case OutputFormat.Csv:
                PlanCsv.Write(ranking, stream);
                break;
            default:
                using (var terminal = new TerminalWriter(stream, output.IsTerminal))
                {
                    RankingTable.Write(ranking, exitCode, terminal);
                }

                break;
        }
    }
}
