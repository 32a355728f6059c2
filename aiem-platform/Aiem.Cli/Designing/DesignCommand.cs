using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats.Csv;
using Aiem.Formats.HopReports;
using Aiem.Input.Files;
using Aiem.Input.Json;
using Aiem.Radio.Design;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Designing;

internal sealed class DesignCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrainOption;
    private readonly OutputOptions outputOptions;
    private readonly Option<string[]> links = new("--link") { HelpName = "ID", Description = "Only this link. May be repeated." };
    private readonly Option<string> settings = new("--settings")
    {
        HelpName = "FILE",
        Description = "The objective, the climate, diversity and a repeater, in JSON. They win over the rules' own.",
    };

    public DesignCommand()
        : base("design", "Works out each link's clearance, budget and availability, as a path worksheet.")
    {
        studyOptions = new(this);
        terrainOption = new(this);
        Add(links);
        Add(settings);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Xlsx, OutputFormat.Pdf);
        SetAction(Run);
    }

    private static void Write(HopDesign[] designs, Output output, Stream stream)
    {
        switch (output.Format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(new DesignReport { Links = designs }, stream);
                break;
            case OutputFormat.Csv:
                WriteCsv(designs, stream);
                Notices.List("Not evaluated", [.. designs.SelectMany(design => design.NotEvaluated)]);
                Notices.List("Basis", [.. designs.SelectMany(design => design.Assumptions).Distinct()]);
                break;
            case OutputFormat.Xlsx:
                HopReportWorkbook.Write(designs, stream);
                if (designs.Length > HopReportWorkbook.MaxSheets)
                {
                    Notices.Warn(
                        $"Of more than {HopReportWorkbook.MaxSheets} links a workbook has only the overview. Choose some with --link."
                    );
                }

                break;
            case OutputFormat.Pdf:
                stream.Write(HopReportPdf.Of(designs));
                break;
            default:
                using (var terminal = new TerminalWriter(stream, output.IsTerminal))
                {
                    DesignTable.Write(designs, terminal);
                }

                break;
        }
    }

    private static void WriteCsv(HopDesign[] designs, Stream stream)
    {
        using var csv = new SafeCsvWriter(stream);
        foreach (var row in HopReport.Overview(designs))
        {
            csv.Row(row);
        }
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths.Append(parsed.GetValue(settings) ?? ""));
        var terrain = terrainOption.Open(parsed);
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        var chosen = Choose(loaded.Study, parsed);
        var given = ReadSettings(loaded.Study.Rules?.Design ?? new(), parsed);
        if (given.Repeater is not null && chosen.Count > 1)
        {
            throw new CommandException("--settings has a repeater, which belongs to one link. Name that with --link.");
        }

        progress.Show("Designing");
        var designs = HopDesigner.Design(Network.Of(loaded.Study, terrain), chosen, given);
        progress.Dispose();

        NotEvaluated[] unusable = parsed.GetValue(links) is { Length: > 0 } ? [] : [.. loaded.Study.UnusablePaths()];
        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", loaded.Assumptions);
        Notices.NotEvaluated(unusable);
        output.Write(stream => Write(designs, output, stream));
        if (output.FilePath is { } path)
        {
            Notices.Say($"{HopReport.Summary(designs)} The worksheets are in {path}.");
        }

        return ExitCode.For(
            designs.Count(design => design.Outcome is DesignOutcome.Fails),
            designs.Count(design => design.Outcome is DesignOutcome.NotEvaluated) + unusable.Length
        );
    }

    private List<Link> Choose(Study study, ParseResult parsed)
    {
        if (parsed.GetValue(links) is { Length: > 0 } ids)
        {
            var byId = study.Links.ToDictionary(link => link.Id);
            return [.. ids.Distinct().Select(id => byId.GetValueOrDefault(id) ?? throw StudyOptions.UnknownLink(id))];
        }

        var active = study.Links.Where(link => link.IsActive).OrderBy(link => link.Id, StringComparer.Ordinal).ToList();
        if (active.Count == 0)
        {
            throw new CommandException("There are no proposed or licensed links to design.");
        }

        return active;
    }

    private DesignSettings ReadSettings(DesignSettings basis, ParseResult parsed)
    {
        if (parsed.GetValue(settings) is not { } path)
        {
            return basis;
        }

        var (read, warnings) = InputReader.ReadFile(path, (file, log) =>
            JsonFields.Read(file, log, numbersMayBeText: true, fields => DesignJson.Read(fields, basis))
        );
        Notices.Warn(warnings);
        return read;
    }
}
