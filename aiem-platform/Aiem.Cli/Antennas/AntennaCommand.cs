using System.CommandLine;

namespace Aiem.Cli.Antennas;

internal sealed class AntennaCommand : Command
{
    public AntennaCommand()
        : base("antenna", "Reads, converts, checks and compares antenna patterns.")
    {
        Command[] parts =
        [
            new ShowCommand(),
            new ConvertPatternsCommand(),
            new CheckCommand(),
            new CompareCommand(),
            new AdviseCommand(),
            new ReferenceCommand(),
            new DeriveCommand(),
            new CodeCommand(),
            new ModelsCommand(),
        ];
        Array.ForEach(parts, Add);
    }
}
