using System.CommandLine;
using System.Text;
using Aiem.Cli.Terminal;
using Aiem.Formats.Charts;

namespace Aiem.Cli.Antennas;

/// <summary>The --plot of a command.</summary>
internal sealed class PlotOption
{
    private readonly Option<string> file = new("--plot") { HelpName = "FILE", Description = "Also draw it, in this .svg file." };

    public PlotOption(Command command) => command.Add(file);

    /// <summary>Null if it was not given.</summary>
    public Output? Resolve(ParseResult parsed, IEnumerable<string> inputs)
    {
        if (parsed.GetValue(file) is not { } path)
        {
            return null;
        }

        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException($"--plot {path}: the name must end in .svg.");
        }

        return Output.To(path, OutputFormat.Svg, inputs, file.Name);
    }

    /// <summary>Draws on whichever of the outputs are pictures.</summary>
    public static void Draw(Func<string> svg, params Output?[] outputs)
    {
        foreach (var output in outputs)
        {
            if (output?.Format is OutputFormat.Svg)
            {
                output.Write(stream => stream.Write(Encoding.UTF8.GetBytes(svg())));
            }
        }
    }

    public static void Draw(IReadOnlyList<(Pattern, AntennaCheck?)> patterns, params Output?[] outputs) =>
        Draw(() => SvgOf(patterns), outputs);

    public static void Draw(IEnumerable<Pattern> patterns, params Output?[] outputs) =>
        Draw([.. patterns.Select(pattern => (pattern, (AntennaCheck?)null))], outputs);

    private static string SvgOf(IReadOnlyList<(Pattern, AntennaCheck?)> patterns)
    {
        if (patterns.Count > AntennaPlots.MaxPanels)
        {
            Notices.Warn($"The plot has only the first {AntennaPlots.MaxPanels} patterns.");
        }

        return AntennaPlots.Patterns(patterns);
    }
}
