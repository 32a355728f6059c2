using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Input.Text;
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
        var applicant = loaded.Study.Links.FirstOrDefault(found => found.Id == id)
            ?? throw new CommandException($"--link: the inputs have no link {PlainText.Quote(id)}. Supply the id of one.");
        var ranking = ChannelRanker.Rank(
            Network.Of(loaded.Study, terrain.OpenFor(loaded.Study.Rules, parsed)),
            applicant,
            chosen ?? loaded.Study.Channels,
            new()
        );
        progress.Dispose();

        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", loaded.Assumptions);
        NotEvaluated[] unplaced = [.. loaded.Study.UnusablePaths()];
        Notices.NotEvaluated(ranking.Items.SelectMany(item => item.NotEvaluated).Concat(unplaced).Distinct());
        var exitCode =
            ranking.Items[0].Clean ? ExitCode.For(0, unplaced.Length)
            : ranking.Items.All(item => item.NotEvaluated.Count == 0 || item.WorstMarginDb < 0) ? ExitCode.Harmful
            : ExitCode.NotEvaluated;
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
                using (var screen = new Screen(stream, output.IsTerminal))
                {
                    screen.Verdict(
                        $"{ranking.Link} is clear on {ranking.Items.Count(item => item.Clean)} of {PlainText.Count(ranking.Items.Count, "tuning")}.",
                        exitCode
                    );
                    screen.Table(
                        "Best first (a / b transmit, in MHz)",
                        ranking.Items,
                        int.MaxValue,
                        ("Tuning", item =>
                            PlanTable.Tuning(item.ATxFrequencyMHz, item.BTxFrequencyMHz, item.Polarization)
                            + (item.Current ? " (as filed)" : "")
                        ),
                        ("Verdict", item => item.Clean ? "clear"
                            : item.NotEvaluated.Count == 0 || item.WorstMarginDb < 0 ? "harmful"
                            : "not evaluated"),
                        ("Margin dB", item => item.WorstMarginDb),
                        ("Victim", item => item.Victim),
                        ("Culprit", item => item.Culprit)
                    );
                }

                break;
        }
    }
}
