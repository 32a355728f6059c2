using System.CommandLine;
using Aiem.Antennas;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Antennas;

internal sealed class ShowCommand : Command
{
    private readonly PatternInputs inputs;
    private readonly PlotOption plot;
    private readonly OutputOptions outputOptions;

    public ShowCommand()
        : base("show", "Says what antenna files hold. In JSON, that is their patterns as in a study.")
    {
        inputs = new(this);
        plot = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Svg);
        SetAction(Run);
    }

    public static void Show(IReadOnlyList<Pattern> patterns, Output output) =>
        output.WriteList(patterns, terminal =>
            terminal.Table(
                "Patterns",
                patterns,
                int.MaxValue,
                ("Id", pattern => pattern.Id),
                ("Maker", pattern => pattern.Maker),
                ("Model", pattern => pattern.Model),
                ("MHz", BandOf),
                ("Gain dBi", pattern => pattern.GainDbi),
                ("Diameter m", pattern => pattern.DiameterM),
                ("Beam °", pattern => Lobes.BeamwidthDeg(CoPolar(pattern))),
                ("Back dB", pattern => CoPolar(pattern).Folded()[^1].GainDb),
                ("Cuts", pattern => Names(pattern.Curves)),
                ("Vertical cuts", pattern => pattern.Elevation is { } cuts ? Names(cuts) : null)
            )
        );

    private static string? BandOf(Pattern pattern) =>
        pattern is { LowMHz: { } lowMHz, HighMHz: { } highMHz } ? $"{lowMHz}–{highMHz}" : pattern.CentreMHz()?.ToString();

    private static IReadOnlyList<CurvePoint> CoPolar(Pattern pattern) => pattern.Curves.For(Polarization.H).Co ?? pattern.Curves.Vv!;

    private static string Names(PatternCurves curves) => string.Join(' ', curves.Named().Select(cut => cut.Name));

    private int Run(ParseResult parsed)
    {
        var output = outputOptions.Resolve(parsed, inputs.Paths(parsed));
        var picture = plot.Resolve(parsed, inputs.Paths(parsed));
        var patterns = inputs.Load(parsed);
        Show(patterns, output);
        PlotOption.Draw(patterns, output, picture);
        return ExitCode.Clean;
    }
}
