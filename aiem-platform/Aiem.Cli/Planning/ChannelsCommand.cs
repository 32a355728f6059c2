using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Planning.Channels;

namespace Aiem.Cli.Planning;

internal sealed class ChannelsCommand : Command
{
    private readonly Argument<string> name = new("NAME") { Arity = ArgumentArity.ZeroOrOne, Description = "Show this plan's channels." };
    private readonly OutputOptions outputOptions;

    public ChannelsCommand()
        : base("channels", "Lists the built-in channel plans.")
    {
        Add(name);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var output = outputOptions.Resolve(parsed, []);
        ChannelPlan? named = null;
        if (parsed.GetValue(name) is { } wanted)
        {
            named = BuiltInPlans.Find(wanted) ?? throw ChannelOption.Unknown(wanted);
        }

        output.Write(stream => Write(named, output, stream));
        return ExitCode.Clean;
    }

    /// <param name="named">Null for all the plans.</param>
    private static void Write(ChannelPlan? named, Output output, Stream stream)
    {
        var plans = named is null ? BuiltInPlans.All : [named];
        switch (output.Format)
        {
            case OutputFormat.Json when named is not null:
                JsonOutput.Write(named, stream);
                break;
            case OutputFormat.Json:
                JsonOutput.Write(new Page<ChannelPlan> { Items = plans, Next = null }, stream);
                break;
            case OutputFormat.Csv:
                PlanCsv.Write(plans, stream);
                break;
            default:
                using (var terminal = new TerminalWriter(stream, output.IsTerminal))
                {
                    WriteTable(plans, named?.Channels ?? [], terminal);
                }

                break;
        }
    }

    private static void WriteTable(IReadOnlyList<ChannelPlan> plans, IReadOnlyList<Channel> channels, TerminalWriter terminal)
    {
        terminal.Table(
            "Channel plans",
            plans,
            int.MaxValue,
            ("Name", plan => plan.Name),
            ("Pairs", plan => (decimal)plan.Channels.Count),
            ("Checked", plan => plan.Checked is true ? "yes" : "no"),
            ("Description", plan => plan.Description)
        );
        terminal.Table(
            "Channels",
            channels,
            int.MaxValue,
            ("Low MHz", channel => (decimal)channel.LowMHz),
            ("High MHz", channel => (decimal)channel.HighMHz),
            ("Width MHz", channel => (decimal?)channel.WidthMHz)
        );
        terminal.Line("Compare a plan that is not checked with its document before you rely on it.");
    }
}
