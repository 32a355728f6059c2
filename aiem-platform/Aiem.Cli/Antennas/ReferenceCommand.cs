using System.CommandLine;
using Aiem.Antennas;
using Aiem.Cli.Terminal;
using Aiem.Radio.Antennas;

namespace Aiem.Cli.Antennas;

internal sealed class ReferenceCommand : Command
{
    private readonly Argument<string[]> names = new("NAME")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = $"{ReferencePatterns.Names}.",
    };
    private readonly (Option<double?> FrequencyMHz, Option<double?> DiameterM, Option<double?> GainDbi) dish;
    private readonly PlotOption plot;
    private readonly PatternOutput output;

    public ReferenceCommand()
        : base("reference", "Makes a built-in reference pattern for a dish of some size or gain.")
    {
        Add(names);
        dish = (
            this.AddFrequency("At which it works."),
            this.AddDiameter("Its size."),
            this.AddGain("Its gain, beside its size or in place of it.")
        );
        dish.FrequencyMHz.Required = true;
        plot = new(this);
        output = new(this, "--output", isRequired: false);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var given = new Dish(
            parsed.GetRequiredValue(dish.FrequencyMHz)!.Value,
            parsed.GetValue(dish.DiameterM),
            parsed.GetValue(dish.GainDbi)
        );
        var picture = plot.Resolve(parsed, []);
        var chosen = parsed.GetRequiredValue(names).DistinctBy(ModelNames.KeyOf).ToList();
        if (chosen.Find(name => !ReferencePatterns.IsName(name)) is { } unknown)
        {
            throw new CommandException($"{unknown} is none of {ReferencePatterns.Names}.");
        }

        var patterns = given is { DiameterM: null, GainDbi: null }
            ? throw new CommandException("Give the dish's --diameter, its --gain, or both.")
            : chosen.ConvertAll(name => AntennaCodes.Reference(name, given));
        Notices.Warn([.. chosen.SelectMany(name => ReferencePatterns.DoubtsAbout(name, given)).Distinct()]);
        output.Write(patterns, parsed, []);
        if (!output.IsGiven(parsed))
        {
            ShowCommand.Show(patterns, new(OutputFormat.Table, null));
        }

        PlotOption.Draw([.. patterns.Select(pattern => (pattern, (AntennaCheck?)null))], picture);
        return ExitCode.Clean;
    }
}
