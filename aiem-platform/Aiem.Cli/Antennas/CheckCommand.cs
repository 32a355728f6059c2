using System.CommandLine;
using Aiem.Antennas.Checking;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Patterns;
using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Cli.Antennas;

internal sealed class CheckCommand : Command
{
    private readonly PatternInputs inputs;
    private readonly PlotOption plot;
    private readonly OutputOptions outputOptions;
    private readonly Option<double?> tolerance;
    private readonly Option<string> mask = new("--mask")
    {
        HelpName = "NAME_OR_FILE",
        Description = $"One of {Masks.Names}; or a file with a mask or a pattern. Without it, any ETSI class will do.",
    };

    public CheckCommand()
        : base("check", "Holds antenna patterns against a mask. It exits 1 if any fails.")
    {
        inputs = new(this);
        Add(mask);
        tolerance = this.AddNumber(
            "--tolerance",
            "DB",
            "By how much a pattern may exceed the mask: 0 unless given.",
            0,
            MaskChecker.MaxToleranceDb
        );
        plot = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Svg);
        SetAction(Run);
    }

    private static Mask ReadMask(string path)
    {
        if (!Path.Exists(path))
        {
            throw new CommandException($"--mask {path}: there is no such file, and it is none of {Masks.Names}.");
        }

        var (own, warnings) = InputReader.ReadFile(path, MaskFile.Read);
        if (own is not null)
        {
            Notices.Warn(warnings);
            return own;
        }

        var loaded = new StudyFiles([]) { Patterns = [path] }.Load();
        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", loaded.Assumptions);
        if (loaded.Study.Patterns is not [var only])
        {
            throw new CommandException($"--mask {path}: it holds {loaded.Study.Patterns.Count} patterns, and a mask is one.");
        }

        return Masks.Of(only);
    }

    private static void Show(AntennaCheck[] checks, int exitCode, TerminalWriter terminal)
    {
        terminal.Table(
            "Checks",
            checks,
            int.MaxValue,
            ("Pattern", check => check.Pattern),
            ("Mask", check => check.Mask.Name),
            ("Outcome", check => check.Outcome is CheckOutcome.NotEvaluated ? "not evaluated" : AiemJson.NameOf(check.Outcome)),
            ("ETSI class", check => check.ClassReached ?? "none"),
            ("By the cuts it has", check => check.ClassReachedInPart),
            ("Worst margin dB", check => check.WorstMarginDb),
            ("At °", check => check.WorstAngleDeg),
            ("Cut", check => check.Cuts.MinBy(cut => cut.MarginDb)?.Cut)
        );
        terminal.List("Failures", Sentences(check => check.Failures), int.MaxValue);
        terminal.List("Not evaluated", Sentences(check => check.NotEvaluated), int.MaxValue);
        terminal.List("Notes", [.. checks.SelectMany(check => check.Mask.Notes ?? []).Distinct()], maxRows: 20);
        terminal.Line("");
        terminal.Verdict(Summary(checks), exitCode);

        string[] Sentences(Func<AntennaCheck, IEnumerable<string>> of) =>
            [.. checks.SelectMany(of, (check, sentence) => $"{check.Pattern}: {sentence}")];
    }

    private static string Summary(AntennaCheck[] checks) =>
        $"Of {PlainText.Count(checks.Length, "pattern")}: {Count(checks, CheckOutcome.Passes)} passed, {Count(checks, CheckOutcome.Fails)} failed, "
        + $"{Count(checks, CheckOutcome.NotEvaluated)} not evaluated.";

    private static int Count(AntennaCheck[] checks, CheckOutcome outcome) => checks.Count(check => check.Outcome == outcome);

    private int Run(ParseResult parsed)
    {
        var name = parsed.GetValue(mask) ?? Masks.AnyEtsiClass;
        string[] paths = [.. inputs.Paths(parsed), name];
        var output = outputOptions.Resolve(parsed, paths);
        var picture = plot.Resolve(parsed, paths);
        var isBuiltIn = Masks.IsName(name) && !File.Exists(name);
        var fromFile = isBuiltIn ? null : ReadMask(name);
        var patterns = inputs.Load(parsed);
        var toleranceDb = parsed.GetValue(tolerance) ?? 0;
        var checks = patterns
            .AsParallel()
            .AsOrdered()
            .Select(pattern => new MaskChecker(pattern, toleranceDb))
            .Select(checker => fromFile is null ? checker.Check(name) : checker.Check(fromFile))
            .ToArray();
        var exitCode = ExitCode.For(Count(checks, CheckOutcome.Fails), Count(checks, CheckOutcome.NotEvaluated));
        output.WriteList(checks, terminal => Show(checks, exitCode, terminal));
        PlotOption.Draw([.. patterns.Zip<Pattern, AntennaCheck?>(checks)], output, picture);
        if (output.FilePath is { } path)
        {
            Notices.Say($"{Summary(checks)} The results are in {path}.");
        }

        return exitCode;
    }
}
