using System.CommandLine;
using Aiem.Cli.Terminal;
using Aiem.Formats.FlatTable;
using Aiem.Formats.ProjectWorkbooks;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Cli.Analyzing;

internal sealed class ConvertCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly OutputOptions outputOptions;

    public ConvertCommand()
        : base("convert", "Writes the inputs' links as a study (.json), a table (.csv) or a project workbook (.xlsx).")
    {
        studyOptions = new(this);
        outputOptions = new(this, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Xlsx);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths);
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        progress.Show("Writing");
        Action<Study, Stream> write = output.Format switch
        {
            OutputFormat.Csv => (study, stream) => LinkTableWriter.Write(study.Links, stream),
            OutputFormat.Xlsx => ProjectWorkbookWriter.Write,
            _ => JsonOutput.Write,
        };
        output.Write(stream => write(loaded.Study, stream));
        progress.Dispose();

        Notices.Warn([
            .. loaded.Warnings,
            .. LeftOut(loaded.Study, output.Format)
                .Select(what => $"This format has no place for {what}. A study (.json) holds everything."),
        ]);
        Notices.List("Assumed", loaded.Assumptions);
        return ExitCode.Clean;
    }

    private static IEnumerable<string> LeftOut(Study study, OutputFormat format)
    {
        if (format is OutputFormat.Json)
        {
            yield break;
        }

        if (study.Licences?.Sum(licence => licence.UnusablePaths?.Count) is > 0 and int paths)
        {
            yield return $"the {PlainText.Count(paths, "path")} that could not be evaluated";
        }

        if (format is OutputFormat.Csv && study.Patterns.Count is > 0 and var patterns)
        {
            yield return $"{PlainText.Count(patterns, "pattern")}, so give them again with --patterns";
        }

        if (
            format is OutputFormat.Xlsx
            && study.Rules is { Method: AnalysisMethod.Classic } and ({ Design: not null } or { Antennas: not null })
        )
        {
            yield return "the design settings and the rules on antennas beside the classic tables";
        }

        if (format is OutputFormat.Csv && study.Rules is not null)
        {
            yield return "the rules, so give them again with --rules";
        }
    }
}
