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

        var omissions = LeftOut(loaded.Study, output.Format)
            .Select(what => $"This format has no place for {what}. A study (.json) holds everything.");
        Notices.Warn([.. loaded.Warnings, .. omissions]);
        Notices.List("Assumed", loaded.Assumptions);
        return ExitCode.Clean;
    }

    private static IEnumerable<string> LeftOut(Study study, OutputFormat format)
    {
        if (format is OutputFormat.Json)
        {
            yield break;
        }

        var unusablePaths = study.Licences?.Sum(licence => licence.UnusablePaths?.Count) ?? 0;
        if (unusablePaths > 0)
        {
            yield return $"the {PlainText.Count(unusablePaths, "path")} that could not be evaluated";
        }

        if (format is OutputFormat.Csv && study.Patterns.Count > 0)
        {
            yield return $"{PlainText.Count(study.Patterns.Count, "pattern")}, so give them again with --patterns";
        }

        var hasExtraSettings = study.Rules?.Design is not null || study.Rules?.Antennas is not null;
        if (format is OutputFormat.Xlsx && study.Rules?.Method is AnalysisMethod.Classic && hasExtraSettings)
        {
            yield return "the design settings and the rules on antennas beside the classic tables";
        }

        if (format is OutputFormat.Csv && study.Rules is not null)
        {
            yield return "the rules, so give them again with --rules";
        }
    }
}
