using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Cli.Alerts;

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

        var time = ReadAsOf(parsed);
        if (following && time is not null)
        {
            throw new CommandException("--follow is for the present, and --as-of for the past. Give one of them.");
        }

        using var client = serverOptions.Connect(parsed);
        var (list, positions) = await ReadAlertsAsync(client, time, cancel);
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
            return ExitCode.For(list.Items.Count, list.CountNotEvaluated());
        }

        await FollowAsync(client, list, positions.First(at => at.Feed == Feeds.Alerts).Position, output.Format);
        return ExitCode.Clean;
    }

    private DateTimeOffset? ReadAsOf(ParseResult parsed)
    {
        if (parsed.GetValue(asOf) is not { } text)
        {
            return null;
        }

        return Instants.Parse(text) ?? throw new CommandException($"--as-of {Instants.WhyNot(text)}.");
    }

    /// <param name="time">Null for the present.</param>
    private static async Task<(AlertList List, IReadOnlyList<FeedPosition> Positions)> ReadAlertsAsync(
        AiemClient client,
        DateTimeOffset? time,
        CancellationToken cancel
    )
    {
        if (time is { } past)
        {
            var asOf = $"asOf={Instants.Format(past)}";
            var then = await client.ListAsync<Alert>("alerts", asOf, cancel);
            var page = await client.GetAsync<AlertPage>($"alerts?limit=1&{asOf}", cancel);
            return (new(InOrder(then.Body), [], page.Body.NotEvaluated), then.Positions);
        }

        var atLeast = AiemClient.AtLeast(await client.LatestInputsAsync(cancel));
        var open = await client.ListAsync<Alert>("alerts", atLeast, cancel);
        var notEvaluated = await client.ListAsync<NotEvaluated>("not-evaluated", atLeast, cancel);
        return (new(InOrder(open.Body), notEvaluated.Body), open.Positions);

        static Alert[] InOrder(List<Alert> alerts) =>
            [.. alerts.OrderBy(alert => (alert.Acknowledgement is not null, alert.WorstMarginDb))];
    }

    private static async Task FollowAsync(AiemClient client, AlertList open, long position, OutputFormat format)
    {
        using var signals = new StopSignals();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(signals.Token);
        var lines = new AlertLines(format, Output.OpenPipe());
        StopIfPipeIsClosed(() => lines.WriteOpen(open.Items));
        var follower = new AlertFollower(client, happened => StopIfPipeIsClosed(() => lines.Write(happened)));
        await follower.RunAsync(position, open.NotEvaluated, stop.Token);

        void StopIfPipeIsClosed(Action write)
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

        using var terminal = new TerminalWriter(stream, output.IsTerminal);
        terminal.Verdict(
            ReportWording.Verdict(list.Items.Count, list.CountNotEvaluated()),
            ExitCode.For(list.Items.Count, list.CountNotEvaluated())
        );
        terminal.Table(
            "Open alerts",
            list.Items,
            MaxRows,
            ("Victim", alert => alert.Victim),
            ("Margin dB", alert => alert.WorstMarginDb),
            ("Culprits", alert => ReportTable.Abbreviate(alert.Culprits)),
            ("Raised", alert => $"{alert.RaisedAt:u}"),
            ("Acknowledged by", alert => alert.Acknowledgement?.By)
        );
        ReportTable.WriteNotEvaluated(list.NotEvaluated, terminal);
    }
}
