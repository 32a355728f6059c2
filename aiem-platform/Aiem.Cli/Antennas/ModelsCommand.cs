using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.AntennaModels;
using Aiem.Input.Problems;

namespace Aiem.Cli.Antennas;

internal sealed class ModelsCommand : Command
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Lists of models or of their prefixes, as CSV in the WInnForum's columns.",
    };
    private readonly Option<string[]> models = new("--model")
    {
        HelpName = "NAME",
        Description = "Look this up, in any spelling. May be repeated.",
    };
    private readonly OutputOptions outputOptions;

    public ModelsCommand()
        : base("models", "Looks antenna models up in lists of their sizes, gains and categories.")
    {
        Add(StudyOptions.RefusingOptions(files));
        Add(models);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(Run);
    }

    private static Summary SummaryOf(ModelList list, string[] wanted) =>
        new(
            list.Name,
            list.Rows.Count,
            list.Rows.DistinctBy(row => row.Key).Count(),
            list.IsOfPrefixes ? null : list.Rows.Count(row => row.GainDbi is null),
            list.IsOfPrefixes ? null : list.Rows.Count(row => row.DiameterM is null),
            [.. wanted.Select(model => new Lookup(model, list.Find(model)))]
        );

    private static void Show(Summary[] lists, TerminalWriter terminal)
    {
        terminal.Table(
            "Lists",
            lists,
            int.MaxValue,
            ("File", list => list.File),
            ("Rows", list => list.Rows),
            ("Models", list => list.Models),
            ("Rows without a gain", list => list.RowsWithoutGain),
            ("Without a diameter", list => list.RowsWithoutDiameter)
        );
        terminal.Table<(string File, Lookup Lookup)>(
            "Models",
            [.. lists.SelectMany(list => list.Lookups, (list, lookup) => (list.File, lookup))],
            int.MaxValue,
            ("Model", row => row.Lookup.Model),
            ("File", row => row.File),
            ("Listed as", row => row.Lookup.Listed?.Key ?? "not listed"),
            ("Maker", row => row.Lookup.Listed?.Maker),
            ("Diameter m", row => row.Lookup.Listed?.DiameterM),
            ("Gain dBi", row => row.Lookup.Listed?.GainDbi)
        );
    }

    private int Run(ParseResult parsed)
    {
        var paths = parsed.GetRequiredValue(files);
        var log = new InputLog();
        var output = outputOptions.Resolve(parsed, paths);
        var lists = StudyFiles.ReadLibraries(paths, log).ModelLists;
        log.ThrowIfRefused();
        Notices.Warn(log.Warnings);
        if (lists.Count == 0)
        {
            throw new CommandException($"{string.Join(", ", paths)}: there is no table with a column standardModel or antennaModelPrefix.");
        }

        var wanted = parsed.GetValue(models) ?? [];
        Summary[] summaries = [.. lists.Select(list => SummaryOf(list, wanted))];
        output.WriteList(summaries, terminal => Show(summaries, terminal));
        return ExitCode.Clean;
    }

    private sealed record Summary(string File, int Rows, int Models, int? RowsWithoutGain, int? RowsWithoutDiameter, Lookup[] Lookups);

    private sealed record Lookup(string Model, ListedModel? Listed);
}
