using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Input.Text;
using Aiem.Planning.Channels;

namespace Aiem.Cli.Planning;

/// <summary>The --channels of a command.</summary>
internal sealed class ChannelOption
{
    private readonly Option<string[]> option = new("--channels")
    {
        HelpName = "NAME",
        Description =
            "A plan that 'aiem channels' lists, or a study or workbook with channels of your own. It replaces the inputs' channels. May be repeated.",
    };

    public ChannelOption(Command command) => command.Add(option);

    public static CommandException Unknown(string name) =>
        new($"There is no channel plan {PlainText.Quote(name)}. Name one that 'aiem channels' lists, or a file with channels.");

    public IEnumerable<string> Files(ParseResult parsed) => parsed.GetValue(option)?.Where(File.Exists) ?? [];

    /// <summary>Null if the option was not given.</summary>
    public IReadOnlyList<Channel>? Resolve(ParseResult parsed) =>
        parsed.GetValue(option) is { Length: > 0 } names ? [.. names.SelectMany(ChannelsOf).Distinct()] : null;

    private static IReadOnlyList<Channel> ChannelsOf(string name)
    {
        if (BuiltInPlans.Find(name) is { } plan)
        {
            if (plan.Checked is not true)
            {
                Notices.Warn($"The frequencies of {plan.Name} were not checked against its document. Check them before you license any.");
            }

            return plan.Channels;
        }

        if (!File.Exists(name))
        {
            throw Unknown(name);
        }

        return new StudyFiles([name]).Load().Study.Channels;
    }
}
