using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Cli.Client;

internal sealed class AlertsCommand : Command
{
    private const int MaxRows = 500;

    private readonly ServerOptions serverOptions;
    private readonly OutputOptions outputOptions;
    private readonly Option<bool> follow = new("--follow") { Description = "Go on, and print each change as it happens, until Ctrl+C." };
    private readonly Option<string> asOf = new("--as-of")
    {
        HelpName = "TIME",
        Description = "List those that were open at this ISO 8601 time.",
    };

    public AlertsCommand()
        : base("alerts", "Lists a server's open alerts, as of everything that it has stored.")
    {
        Add(follow);
        Add(asOf);
        serverOptions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var output = outputOptions.Resolve(parsed, []);
        var following = parsed.GetValue(follow);
        if (following && output.FilePath is not null)
        {
            throw new CommandException("--follow never finishes, so it cannot write --output. Redirect standard output instead.");
        }

        var time = parsed.GetValue(asOf) is { } text
            ? Instants.Parse(text) ?? throw new CommandException($"--as-of {Instants.WhyNot(text)}.")
            : (DateTimeOffset?)null;
        if (following && time is not null)
        {
            throw new CommandException("--follow is for the present, and --as-of for the past. Give one of them.");
        }

        using var client = serverOptions.Connect(parsed);
        var query = time is { } then ? $"asOf={Instants.Format(then)}" : AiemClient.AtLeast(await client.LatestInputsAsync(cancel));
        var alerts = await client.ListAsync<Alert>("alerts", query, cancel);
        Alert[] ordered = [.. alerts.Body.OrderBy(alert => (alert.Acknowledgement is not null, alert.WorstMarginDb))];
        var list = time is null
            ? new AlertList(ordered, (await client.ListAsync<NotEvaluated>("not-evaluated", query, cancel)).Body)
            : new(ordered, [], (await client.GetAsync<AlertPage>($"alerts?limit=1&{query}", cancel)).Body.NotEvaluated);
        if (output.Format is OutputFormat.Csv || (following && output.Format is OutputFormat.Json))
        {
            Notices.NotEvaluated(list.NotEvaluated);
        }

        if (!following || output.Format is OutputFormat.Table)
        {
            output.Write(stream => Write(list, output, stream));
        }

        if (!following)
        {
            return ExitCode.For(list.Items.Count, list.Unknown());
        }

        await FollowAsync(client, list, alerts.Positions.First(at => at.Feed == Feeds.Alerts).Position, output.Format);
        return ExitCode.Clean;
    }

    private static async Task FollowAsync(AiemClient client, AlertList open, long position, OutputFormat format)
    {
        using var signals = new StopSignals();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token);
        var lines = new AlertLines(format, Output.OpenPipe());
        WhileAnyoneReads(() => lines.WriteOpen(open.Items));
        await new AlertFollower(client, happened => WhileAnyoneReads(() => lines.Write(happened))).RunAsync(
            position,
            open.NotEvaluated,
            stop.Token
        );

        void WhileAnyoneReads(Action write)
        {
            try
            {
                write();
            }
            catch (IOException)
            {
                stop.Cancel();
            }
        }
    }

    private static void Write(AlertList list, Output output, Stream stream)
    {
        if (output.Format is OutputFormat.Json)
        {
            JsonOutput.Write(list, stream);
            return;
        }

        if (output.Format is OutputFormat.Csv)
        {
            new AlertLines(output.Format, stream).WriteOpen(list.Items);
            return;
        }

        using var screen = new Screen(stream, output.IsTerminal);
        screen.Verdict(ReportWording.Verdict(list.Items.Count, list.Unknown()), ExitCode.For(list.Items.Count, list.Unknown()));
        screen.Table(
            "Open alerts",
            list.Items,
            MaxRows,
            ("Victim", alert => alert.Victim),
            ("Margin dB", alert => alert.WorstMarginDb),
            ("Culprits", alert => ReportTable.Few(alert.Culprits)),
            ("Raised", alert => $"{alert.RaisedAt:u}"),
            ("Acknowledged by", alert => alert.Acknowledgement?.By)
        );
        ReportTable.WriteNotEvaluated(list.NotEvaluated, screen);
    }
}
