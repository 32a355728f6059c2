using System.CommandLine;
using System.Diagnostics;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.ProjectWorkbooks;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Planning;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Planning;

internal sealed class PlanCommand : Command
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.2);

    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrain;
    private readonly ChannelOption channels;
    private readonly RestrictionOptions restrictions;
    private readonly OutputOptions outputOptions;
    private readonly Option<string> objective = new("--objective")
    {
        Description = "What to seek.",
        DefaultValueFactory = _ => AiemJson.NameOf(PlanObjective.FewestChanges),
    };
    private readonly Option<double> timeLimit = new("--time-limit")
    {
        HelpName = "SECONDS",
        Description = "After this long, or at Ctrl+C, give the best plan so far.",
        DefaultValueFactory = _ => PlanRequest.UsualTimeLimitSeconds,
    };

    private readonly Option<string[]> links = new("--link")
    {
        HelpName = "LINK",
        Description = "Plan this proposed link, and not all of them. May be repeated.",
    };
    private readonly Option<bool> highLow = new("--high-low") { Description = "Within a band, have every site send in one half only." };

    public PlanCommand()
        : base("plan", "Finds frequencies that clear the proposed links. It needs no server.")
    {
        studyOptions = new(this);
        terrain = new(this);
        objective.AcceptOnlyFromAmong([.. Enum.GetValues<PlanObjective>().Select(AiemJson.NameOf)]);
        Add(objective);
        Add(timeLimit);
        Add(links);
        Add(highLow);
        channels = new(this);
        restrictions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Xlsx);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths.Concat(channels.Files(parsed)));
        var request = ReadRequest(parsed);
        var chosen = channels.Resolve(parsed);
        LoadedStudy loaded;
        using (new ProgressLine("Reading"))
        {
            loaded = files.Load();
        }

        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", loaded.Assumptions);
        var network = Network.Of(loaded.Study, terrain.OpenFor(loaded.Study.Rules, parsed));
        request = request with
        {
            Channels = chosen ?? loaded.Study.Channels,
            TimeLimitSeconds = request.TimeLimitSeconds - clock.Elapsed.TotalSeconds,
        };
        var plan = Search(new FrequencyPlanner(network, request), request.Objective);

        // Nobody knows where these paths are, so no plan can vouch for them.
        plan = plan with { NotEvaluated = [.. plan.NotEvaluated, .. loaded.Study.UnusablePaths()] };
        Report(plan, loaded.Study, output);
        return PlanTable.ExitCodeOf(plan);
    }

    private PlanRequest ReadRequest(ParseResult parsed) =>
        new()
        {
            Objective = AiemJson.Parse<PlanObjective>(parsed.GetRequiredValue(objective))!.Value,
            Links = parsed.GetValue(links) is { Length: > 0 } ids ? ids : null,
            HighLow = parsed.GetValue(highLow),
            Restrictions = restrictions.Resolve(parsed),
            TimeLimitSeconds = ReadTimeLimitSeconds(parsed),
        };

    private double ReadTimeLimitSeconds(ParseResult parsed)
    {
        var seconds = parsed.GetValue(timeLimit);
        if (seconds is not (> 0 and <= PlanRequest.LongestTimeLimitSeconds))
        {
            throw new CommandException($"--time-limit: give a number of seconds above 0, and up to {PlanRequest.LongestTimeLimitSeconds}.");
        }

        return seconds;
    }

    private static Plan Search(FrequencyPlanner planner, PlanObjective objective)
    {
        using var signals = new StopSignals();
        using var progress = new ProgressLine("Planning");
        using var ticker = new Timer(
            _ => progress.Show(PlanTable.ProgressOf(planner.Draft, objective)),
            null,
            ProgressInterval,
            ProgressInterval
        );
        return planner.Run(signals.Token);
    }

    private static void Report(Plan plan, Study study, Output output)
    {
        Notices.Warn(plan.Warnings);
        var isPlan = plan.Outcome is PlanOutcome.Optimal or PlanOutcome.Feasible;
        var hasNoPlaceForVerdict = output.Format is OutputFormat.Csv or OutputFormat.Xlsx;
        if (hasNoPlaceForVerdict)
        {
            Notices.List("Blocked", [.. plan.Blockers.Select(blocker => blocker.Message)]);
            Notices.NotEvaluated(plan.NotEvaluated);
        }

        // A workbook with the old frequencies would pass for a plan.
        var writes = isPlan || output.Format is not OutputFormat.Xlsx;
        if (writes)
        {
            output.Write(stream => Write(plan, study, output, stream));
        }

        if (output.FilePath is { } path)
        {
            var aboutFile = writes ? $"The results are in {path}." : $"{path} was not written.";
            Notices.Say($"{PlanTable.VerdictOf(plan)} {aboutFile}");
        }
        else if (hasNoPlaceForVerdict)
        {
            Notices.Say(PlanTable.VerdictOf(plan));
        }
    }

    private static void Write(Plan plan, Study study, Output output, Stream stream)
    {
        var filed = study.Links.ToDictionary(link => link.Id);
        switch (output.Format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(plan, stream);
                break;
            case OutputFormat.Csv:
                PlanCsv.Write(plan, filed, stream);
                break;
            case OutputFormat.Xlsx:
                ProjectWorkbookWriter.Write(Apply(plan, study), stream);
                break;
            default:
                using (var terminal = new TerminalWriter(stream, output.IsTerminal))
                {
                    PlanTable.Write(plan, filed, terminal);
                }

                break;
        }
    }

    private static Study Apply(Plan plan, Study study)
    {
        var assignments = plan.Assignments.ToDictionary(assignment => assignment.Link);
        var links = study.Links.Select(link => assignments.GetValueOrDefault(link.Id)?.ApplyTo(link) ?? link);
        return study with { Links = [.. links] };
    }
}
