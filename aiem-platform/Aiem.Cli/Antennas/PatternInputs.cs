using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Validation;

namespace Aiem.Cli.Antennas;

/// <summary>The files that an antenna command reads, and the options that say what those leave out.</summary>
internal sealed class PatternInputs
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "Patterns as NSMA, Planet MSI, Radio Mobile, CSV, a workbook or JSON, or a folder or zip of them.",
    };

    private readonly Option<string> maker = new("--maker") { HelpName = "NAME", Description = "For a file that states no maker." };
    private readonly Option<string> type = new("--type")
    {
        HelpName = "LETTER",
        Description = "For a file that states no type, such as U, A, E, G or F.",
    };
    private readonly Option<double?> gain;
    private readonly Option<double?> diameter;
    private readonly Option<double?> frequency;

    public PatternInputs(Command command, bool areOptional = false, string aboutFrequency = "For a file that states no frequency.")
    {
        files.Arity = areOptional ? ArgumentArity.ZeroOrMore : ArgumentArity.OneOrMore;
        command.Add(StudyOptions.RefusingOptions(files));
        gain = command.AddGain("For a file that states no gain.");
        diameter = command.AddDiameter("For a file that states no diameter.");
        frequency = command.AddFrequency(aboutFrequency);
        command.Add(maker);
        command.Add(type);
    }

    public string[] Paths(ParseResult parsed) => parsed.GetValue(files) ?? [];

    public string? Maker(ParseResult parsed) => parsed.GetValue(maker);

    public double? FrequencyMHz(ParseResult parsed) => parsed.GetValue(frequency);

    /// <summary>Says what the readers warn of and assume.</summary>
    /// <exception cref="InputException">With every problem of every file.</exception>
    public IReadOnlyList<Pattern> Load(ParseResult parsed)
    {
        var paths = Paths(parsed);
        var log = new InputLog();
        StudyBuilder library;
        using (new ProgressLine("Reading"))
        {
            library = StudyFiles.ReadLibraries(paths, log);
        }

        log.ThrowIfRefused();
        Pattern[] patterns = [.. library.Build().Patterns.Select(pattern => Completed(pattern, parsed))];
        Notices.Warn(log.Warnings);
        Notices.List("Assumed", log.Assumptions);
        if (patterns.Length == 0 && paths.Length > 0)
        {
            var hint = library.ModelLists.Count > 0 ? " 'aiem antenna models' reads a list of models." : "";
            throw new CommandException($"{string.Join(", ", paths)}: there is no antenna pattern in it.{hint}");
        }

        return patterns;
    }

    private Pattern Completed(Pattern pattern, ParseResult parsed)
    {
        var completed = pattern with
        {
            Maker = pattern.Maker ?? Maker(parsed),
            Type = pattern.Type ?? parsed.GetValue(type)?.ToUpperInvariant(),
            GainDbi = pattern.GainDbi ?? parsed.GetValue(gain),
            DiameterM = pattern.DiameterM ?? parsed.GetValue(diameter),
            FrequencyMHz = pattern.CentreMHz() is null ? FrequencyMHz(parsed) : pattern.FrequencyMHz,
        };
        if (completed != pattern)
        {
            StudyValidation.Check(completed, new((field, cause) => throw new CommandException($"--{field}: {cause}.")));
        }

        return completed;
    }
}
