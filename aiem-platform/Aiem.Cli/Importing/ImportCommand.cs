using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Input.Text;

namespace Aiem.Cli.Importing;

internal sealed class ImportCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly ServerOptions serverOptions;
    private readonly OutputOptions outputOptions;
    private readonly Option<string> prefix = new("--prefix") { HelpName = "TEXT", Description = "Put this before every link's id." };
    private readonly Option<bool> replace = new("--replace") { Description = "Overwrite stored links, patterns and rules that differ." };

    public ImportCommand()
        : base("import", "Sends patterns, rules and links to a server, and returns when its alerts reflect them.")
    {
        studyOptions = new(this, needsInputs: false);
        Add(prefix);
        Add(replace);
        serverOptions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var files = studyOptions.Resolve(parsed);
        if (!files.Paths.Any())
        {
            throw new CommandException("Name what to import: an INPUT, --patterns or --rules. See 'aiem import --help'.");
        }

        var output = outputOptions.Resolve(parsed, files.Paths);
        using var client = serverOptions.Connect(parsed);
        var (loaded, outcome) = await ImportAsync(client, files, parsed, cancel);

        Notices.Warn([.. loaded.Warnings, .. outcome.Links?.Warnings ?? []]);
        Notices.NotEvaluated(outcome.Links?.NotEvaluated ?? []);
        Notices.List("Assumed", loaded.Assumptions);
        output.Write(outcome, (_, terminal) => Show(outcome, loaded.Study, terminal));

        // The import succeeded. What it revealed is for 'aiem alerts' to say.
        return ExitCode.Clean;
    }

    private async Task<(LoadedStudy Loaded, ImportOutcome Outcome)> ImportAsync(
        AiemClient client,
        StudyFiles files,
        ParseResult parsed,
        CancellationToken cancel
    )
    {
        using var progress = new ProgressLine("Reading");
        var catalog = await client.ListAsync<CatalogEntry>("antennas", "", cancel);
        var loaded = files.Load(catalog.Body.Select(pattern => pattern.Id));
        var import = new StudyImport(client, loaded.Study)
        {
            Prefix = parsed.GetValue(prefix) ?? "",
            Replace = parsed.GetValue(replace),
            Progress = stage => progress.Show(stage),
        };
        return (loaded, await import.RunAsync(cancel));
    }

    private static void Show(ImportOutcome outcome, Study study, TerminalWriter terminal)
    {
        ShowPart("Links", outcome.Links, terminal);
        ShowPart("Patterns", outcome.Patterns, terminal);
        if (outcome.OpenAlerts is not { } openAlerts || outcome.NotEvaluated is not { } notEvaluated)
        {
            return;
        }

        if (study.Channels.Count > 0)
        {
            terminal.Line($"Channels: {PlainText.Count(study.Channels.Count, "pair")}, in the plan '{ChannelPlan.ImportedName}'.");
        }

        if (outcome.RulesChanged is true)
        {
            terminal.Line($"Rules: the whole register is now judged by these {AiemJson.NameOf(study.Rules!.Method)} rules.");
        }
        else if (outcome.RulesChanged is false)
        {
            terminal.Line("Rules: unchanged.");
        }

        var gaps = notEvaluated > 0 ? $", and {PlainText.Count(notEvaluated, "link")} not evaluated" : "";
        var hint = openAlerts + notEvaluated > 0 ? " 'aiem alerts' lists them." : "";
        terminal.Line($"The register now has {PlainText.Count(openAlerts, "open alert")}{gaps}.{hint}");
    }

    private static void ShowPart(string part, ImportResult? result, TerminalWriter terminal)
    {
        if (result is null)
        {
            return;
        }

        var retired = result.Retired > 0 ? $", {result.Retired:N0} retired" : "";
        terminal.Line($"{part}: {result.Added:N0} added, {result.Changed:N0} changed, {result.Unchanged:N0} unchanged{retired}.");
    }
}
