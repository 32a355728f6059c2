using System.CommandLine;
using Aiem.Input.Text;

namespace Aiem.Cli.Terminal;

/// <summary>The --format and --output of a command.</summary>
internal sealed class OutputOptions
{
    private readonly OutputFormat[] formats;
    private readonly Option<string> format;
    private readonly Option<string> file;

    public OutputOptions(Command command, params OutputFormat[] formats)
    {
        this.formats = formats;
        format = new("--format")
        {
            Description = $"The form of the results: {NameOf(formats[0])}, unless this or --output says otherwise.",
        };
        format.AcceptOnlyFromAmong([.. formats.Where(choice => choice is not (OutputFormat.Xlsx or OutputFormat.Pdf)).Select(NameOf)]);
        file = new("--output", "-o") { HelpName = "FILE", Description = $"Write the results to this file: {Extensions}." };
        command.Add(format);
        command.Add(file);
    }

    private string Extensions => PlainText.OneOf(formats.Select(ExtensionOf));

    /// <param name="inputs">Files that must not be overwritten.</param>
    public Output Resolve(ParseResult parsed, IEnumerable<string> inputs)
    {
        var asked = FindFormat(choice => NameOf(choice) == parsed.GetValue(format));
        if (parsed.GetValue(file) is not { } path)
        {
            return new(asked ?? formats[0], null);
        }

        var byExtension = FindFormat(choice => path.EndsWith(ExtensionOf(choice), StringComparison.OrdinalIgnoreCase));
        var chosen = byExtension ?? asked ?? throw new CommandException($"--output {path}: the name must end in {Extensions}.");
        return Output.To(path, chosen, inputs);
    }

    private static string NameOf(OutputFormat format) => format.ToString().ToLowerInvariant();

    private static string ExtensionOf(OutputFormat format) => format is OutputFormat.Table ? ".txt" : $".{NameOf(format)}";

    private OutputFormat? FindFormat(Func<OutputFormat, bool> matches) => formats.Where(matches).Cast<OutputFormat?>().FirstOrDefault();
}
