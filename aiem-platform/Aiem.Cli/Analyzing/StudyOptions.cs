using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Input.Text;

namespace Aiem.Cli.Analyzing;

/// <summary>The arguments with which a command names the files of a study.</summary>
internal sealed class StudyOptions
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Description = "A study in JSON, a workbook (.xlsx or .xls), a table in CSV, or FCC ULS tables in a folder or zip.",
    };

    private readonly Option<string[]> patterns = new("--patterns")
    {
        HelpName = "FILE_OR_FOLDER",
        Description = "Antenna patterns, in a file, a folder or a zip. They win over the inputs' own. May be repeated.",
    };

    private readonly Option<string> rules = new("--rules") { HelpName = "FILE", Description = "Rules, which win over the inputs' own." };

    /// <param name="needsInputs">False for a command to which patterns or rules alone are of use.</param>
    public StudyOptions(Command command, bool needsInputs = true)
    {
        inputs.Arity = needsInputs ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore;
        command.Add(RefusingOptions(inputs));
        command.Add(patterns);
        command.Add(rules);
    }

    /// <summary>Otherwise a mistyped option would be reported as a file that does not exist.</summary>
    public static Argument<string[]> RefusingOptions(Argument<string[]> files)
    {
        files.Validators.Add(given =>
        {
            if (given.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
            {
                given.AddError($"There is no option {unknown.Value}.");
            }
        });
        return files;
    }

    public static CommandException UnknownLink(string id) =>
        new($"--link: the inputs have no link {PlainText.Quote(id)}. Supply the id of one.");

    public StudyFiles Resolve(ParseResult parsed) =>
        new(parsed.GetValue(inputs) ?? []) { Patterns = parsed.GetValue(patterns) ?? [], Rules = parsed.GetValue(rules) };
}
