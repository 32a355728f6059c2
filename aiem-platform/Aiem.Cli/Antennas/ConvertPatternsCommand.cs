using System.CommandLine;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Antennas;

internal sealed class ConvertPatternsCommand : Command
{
    public ConvertPatternsCommand()
        : base("convert", "Writes antenna patterns in the format that --output names.")
    {
        var inputs = new PatternInputs(this);
        var output = new PatternOutput(this, "--output", isRequired: true);
        SetAction(parsed =>
        {
            output.Write(inputs.Load(parsed), parsed, inputs.Paths(parsed));
            return ExitCode.Clean;
        });
    }
}
