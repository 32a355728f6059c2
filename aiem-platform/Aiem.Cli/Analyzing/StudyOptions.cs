using System.CommandLine;
using Aiem.Formats;

namespace Aiem.Cli.Analyzing;

/// <summary>The arguments with which a command names the files of a study.</summary>
internal sealed class StudyOptions
{
    private readonly Argument<string[]> inputs = new("INPUT")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A study in JSON, a workbook (.xlsx or .xls), a table in CSV, or FCC ULS tables in a folder or zip.",
    };

    private readonly Option<string[]> patterns = new("--patterns")
    {
        HelpName = "FILE_OR_FOLDER",
        Description = "Antenna patterns, which win over the inputs' own. May be repeated.",
    };

    private readonly Option<string> rules = new("--rules") { HelpName = "FILE", Description = "Rules, which win over the inputs' own." };

    public StudyOptions(Command command)
    {
        // Otherwise a mistyped option would be reported as a file that does not exist.
        inputs.Validators.Add(given =>
        {
            if (given.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
            {
                given.AddError($"There is no option {unknown.Value}.");
            }
        });
        command.Add(inputs);
        command.Add(patterns);
        command.Add(rules);
    }

    public StudyFiles Resolve(ParseResult parsed) =>
        new(parsed.GetRequiredValue(inputs)) { Patterns = parsed.GetValue(patterns) ?? [], Rules = parsed.GetValue(rules) };
}
