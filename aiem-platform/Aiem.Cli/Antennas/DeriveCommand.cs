using System.CommandLine;
using Aiem.Antennas.Deriving;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Radio.Antennas;

namespace Aiem.Cli.Antennas;

internal sealed class DeriveCommand : Command
{
    private readonly PatternInputs inputs;
    private readonly OutputOptions outputOptions;
    private readonly PatternOutput patternOutput;
    private readonly Option<string> only = new("--only") { HelpName = "LETTER", Description = "Take only the antennas of this type." };
    private readonly Option<double?> size;

    public DeriveCommand()
        : base("derive", "Fits a reference pattern to the worst of some antennas, as trends over their size.")
    {
        inputs = new(this, aboutFrequency: "Of the pattern to write, and for a file that states none.");
        Add(only);
        size = this.AddNumber("--size", "M", "The diameter of the pattern to write.", 0.001, 1000);
        patternOutput = new(this, "--pattern", isRequired: false);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(Run);
    }

    private static string Formula(Trend trend) =>
        trend.Form switch
        {
            TrendForm.Logarithm => $"{trend.Coefficients[0]:G5} ln x {trend.Coefficients[1]:+ 0.####;− 0.####}",
            TrendForm.Power => $"{trend.Coefficients[0]:G5} x^{trend.Coefficients[1]:G4}",
            _ => string.Join(" + ", trend.Coefficients.Zip(["", " x", " x²", " x³"], (coefficient, power) => $"{coefficient:G5}{power}"))
                .Replace("+ -", "− ", StringComparison.Ordinal),
        };

    private static void Show(Derivation derived, TerminalWriter terminal)
    {
        terminal.Table(
            $"Trends over x, the diameter in wavelengths, from {derived.Family.LeastX:F1} to {derived.Family.MostX:F1}",
            derived.Fits,
            int.MaxValue,
            ("Cut", fit => fit.Trend.Cut),
            ("Parameter", fit => fit.Trend.Parameter),
            ("dBi or degrees", fit => Formula(fit.Trend)),
            ("Points", fit => fit.Points),
            ("R²", fit => fit.RSquared)
        );
        terminal.Line($"Of {PlainText.Count(derived.Antennas, "antenna")}, {100 * derived.CoveredShare:F0} % lie wholly under it.");
        terminal.List("Left out", derived.LeftOut, maxRows: 20);
    }

    private int Run(ParseResult parsed)
    {
        var output = outputOptions.Resolve(parsed, inputs.Paths(parsed));
        var type = parsed.GetValue(only)?.ToUpperInvariant();
        var diameterM = parsed.GetValue(size);
        var frequencyMHz = inputs.FrequencyMHz(parsed);
        if (patternOutput.IsGiven(parsed) && (diameterM is null || frequencyMHz is null))
        {
            throw new CommandException("--pattern needs the --size and the --frequency of the pattern to write.");
        }

        var derived = Derivation.Of("derived", [.. inputs.Load(parsed).Where(pattern => type is null || pattern.Type == type)]);
        if (patternOutput.IsGiven(parsed))
        {
            var dish = new Dish(frequencyMHz!.Value, diameterM, null);
            patternOutput.Write([ReferencePatterns.Of(derived.Family, dish)], parsed, inputs.Paths(parsed));
        }

        output.Write(derived, Show);
        return ExitCode.Clean;
    }
}
