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
    private readonly Option<double?> frequency;
    private readonly Option<double?> diameter;
    private readonly Option<double?> gain;
    private readonly PlotOption plot;
    private readonly PatternOutput output;

    public ReferenceCommand()
        : base("reference", "Makes a built-in reference pattern for a dish of some size or gain.")
    {
        Add(names);
        frequency = this.AddFrequency("At which it works.");
        frequency.Required = true;
        diameter = this.AddDiameter("Its size.");
        gain = this.AddGain("Its gain, beside its size or in place of it.");
        plot = new(this);
        output = new(this, "--output", isRequired: false);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var dish = new Dish(parsed.GetRequiredValue(frequency)!.Value, parsed.GetValue(diameter), parsed.GetValue(gain));
        var picture = plot.Resolve(parsed, []);
        var chosen = parsed.GetRequiredValue(names).DistinctBy(ModelNames.KeyOf).ToList();
        if (chosen.Find(name => !ReferencePatterns.IsName(name)) is { } unknown)
        {
            throw new CommandException($"{unknown} is none of {ReferencePatterns.Names}.");
        }

        if (dish.DiameterM is null && dish.GainDbi is null)
        {
            throw new CommandException("Give the dish's --diameter, its --gain, or both.");
        }

        var patterns = chosen.ConvertAll(name => AntennaCodes.Reference(name, dish));
        Notices.Warn([.. chosen.SelectMany(name => ReferencePatterns.DoubtsAbout(name, dish)).Distinct()]);
        output.Write(patterns, parsed, []);
        if (!output.IsGiven(parsed))
        {
            ShowCommand.Show(patterns, new(OutputFormat.Table, null));
        }

        PlotOption.Draw(patterns, picture);
        return ExitCode.Clean;
    }
}
