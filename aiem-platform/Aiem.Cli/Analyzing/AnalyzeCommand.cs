using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Maps;
using Aiem.Formats.Reports;
using Aiem.Input.Json;
using Aiem.Radio.Analysis;
using Aiem.Radio.Explanations;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Analyzing;

internal sealed class AnalyzeCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrain;
    private readonly OutputOptions outputOptions;
    private readonly Option<bool> allCases = new("--all-cases") { Description = "List the harmless cases and aggregates too." };

    private readonly Option<string> explain = new("--explain")
    {
        HelpName = "VICTIM",
        Description = "Show each term of one receiver's worst cases, such as E-1/a, in place of the report.",
    };

    public AnalyzeCommand()
        : base("analyze", "Says which receivers are harmed, and by whom. It needs no server.")
    {
        studyOptions = new(this);
        terrain = new(this);
        outputOptions = new(
            this,
            OutputFormat.Table,
            OutputFormat.Json,
            OutputFormat.Csv,
            OutputFormat.Xlsx,
            OutputFormat.GeoJson,
            OutputFormat.Kml
        );
        Add(allCases);
        Add(explain);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths);
        if (parsed.GetValue(explain) is { } victim)
        {
            return Explain(files, victim, parsed, output);
        }

        return Analyze(files, parsed, output);
    }

    private int Analyze(StudyFiles files, ParseResult parsed, Output output)
    {
        var listsAll = parsed.GetValue(allCases);
        LoadedStudy loaded;
        Report report;
        using (var progress = new ProgressLine("Reading"))
        {
            loaded = files.Load();
            progress.Show("Analysing");
            report = Analyzer.Analyze(
                loaded.Study,
                new() { AllCases = listsAll, Progress = share => progress.Show("Analysing", share) },
                terrain.OpenFor(loaded.Study.Rules, parsed)
            );
            report = report with { Assumptions = [.. loaded.Assumptions, .. report.Assumptions] };
        }

        Notices.Warn(loaded.Warnings);
        output.Write(stream => Write(report, loaded.Study.Links, output, listsAll, stream));
        if (output.Format is OutputFormat.Csv or OutputFormat.GeoJson or OutputFormat.Kml)
        {
            // These forms have no place for them, and they must not pass unseen.
            Notices.NotEvaluated(report.NotEvaluated);
            Notices.List("Assumed", report.Assumptions);
        }

        if (output.FilePath is { } path)
        {
            Notices.Say($"{ReportWording.Verdict(report.Summary)} The results are in {path}.");
        }

        return ExitCode.For(report.Summary.InterferedReceivers, report.Summary.NotEvaluated);
    }

    private static void Write(Report report, IReadOnlyList<Link> links, Output output, bool allCases, Stream stream)
    {
        switch (output.Format)
        {
            case OutputFormat.Json:
                JsonOutput.Write(report, stream);
                break;
            case OutputFormat.Csv:
                ReportCsv.Write(report, links, stream);
                break;
            case OutputFormat.Xlsx:
                ResultsWorkbook.Write(report, links, stream);
                break;
            case OutputFormat.GeoJson:
                GeoJsonMap.Write(report, links, stream);
                break;
            case OutputFormat.Kml:
                KmlMap.Write(report, links, stream);
                break;
            default:
                using (var terminal = new TerminalWriter(stream, output.IsTerminal))
                {
                    ReportTable.Write(report, new(links), terminal, allCases);
                }

                break;
        }
    }

    private int Explain(StudyFiles files, string victim, ParseResult parsed, Output output)
    {
        if (output.Format is not (OutputFormat.Table or OutputFormat.Json))
        {
            throw new CommandException("--explain writes a table or JSON.");
        }

        var loaded = files.Load();
        Notices.Warn(loaded.Warnings);
        var network = Network.Of(loaded.Study, terrain.OpenFor(loaded.Study.Rules, parsed));
        var receiver = network.FindEnd(victim)
            ?? throw new CommandException(
                $"--explain {victim}: no proposed or licensed link has such an end. Name it as in the report, as LINK/a or LINK/b."
            );
        if (!receiver.Receives)
        {
            throw new CommandException($"--explain {victim}: this end only transmits. Its link's receiver is {receiver.FarEnd}.");
        }

        var explanation = Explainer.Explain(network, receiver, parsed.GetValue(allCases));
        var exitCode = ExitCode.For(explanation.Receiver is { Interfered: true } ? 1 : 0, explanation.NotEvaluated.Count);
        output.Write(explanation, (_, terminal) => ExplanationTable.Write(explanation, terminal, exitCode));
        return exitCode;
    }
}
