using System.CommandLine;
using System.Numerics;

namespace Aiem.Cli.Antennas;

internal static class NumberOptions
{
    /// <summary>Adds an option whose number is refused outside its range.</summary>
    public static Option<T?> AddNumber<T>(this Command command, string name, string unit, string description, T min, T max)
        where T : struct, INumber<T>
    {
        var option = new Option<T?>(name) { HelpName = unit, Description = description };
        option.CustomParser = given =>
        {
            if (T.TryParse(given.Tokens[0].Value.Replace(',', '.'), null, out var number) && number >= min && number <= max)
            {
                return number;
            }

            given.AddError($"{name} {given.Tokens[0].Value}: expected a number from {min} to {max}.");
            return null;
        };
        command.Add(option);
        return option;
    }

    public static Option<double?> AddGain(this Command command, string description) =>
        command.AddNumber("--gain", "DBI", description, -100.0, 100);

    public static Option<double?> AddDiameter(this Command command, string description) =>
        command.AddNumber("--diameter", "M", description, 0.001, 1000);

    public static Option<double?> AddFrequency(this Command command, string description) =>
        command.AddNumber("--frequency", "MHZ", description, 1.0, 3_000_000);
}
