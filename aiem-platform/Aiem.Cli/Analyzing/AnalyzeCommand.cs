using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Json;
using Aiem.Formats.Reports;
using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Analyzing;

internal sealed class AnalyzeCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly OutputOptions outputOptions;
    private readonly Option<bool> allCases = new("--all-cases") { Description = "List the harmless cases and aggregates too." };

    public AnalyzeCommand()
        : base("analyze", "Says which receivers are harmed, and by whom. It needs no server.")
    {
        studyOptions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Xlsx);
        Add(allCases);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed);
        var output = outputOptions.Resolve(parsed, files.Paths);
        var (loaded, report) = Analyze(files, parsed.GetValue(allCases));

        Notices.Warn(loaded.Warnings);
        output.Write(stream => Write(report, loaded.Study.Links, output, parsed.GetValue(allCases), stream));
        if (output.Format is OutputFormat.Csv)
        {
            // A list of cases has no place for these, and they must not pass unseen.
            Notices.List("Not evaluated", [.. report.NotEvaluated.Select(item => $"{item.Subject}: {item.Reason}")]);
            Notices.List("Assumed", report.Assumptions);
        }

        if (output.FilePath is { } path)
        {
            Notices.Say($"{ReportWording.Verdict(report.Summary)} The results are in {path}.");
        }

        return ExitCode.For(report.Summary.InterferedReceivers, report.Summary.NotEvaluated);
    }

    private static (LoadedStudy Loaded, Report Report) Analyze(StudyFiles files, bool allCases)
    {
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        var report = Analyzer.Analyze(
            Network.Of(loaded.Study),
            new() { AllCases = allCases, Progress = share => progress.Show("Analysing", share) }
        );
        return (loaded, report with { Assumptions = [.. loaded.Assumptions, .. report.Assumptions] });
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
            default:
                using (var screen = new Screen(stream, output.IsTerminal))
                {
                    ReportTable.Write(report, new(links), screen, allCases);
                }

                break;
        }
    }
}
