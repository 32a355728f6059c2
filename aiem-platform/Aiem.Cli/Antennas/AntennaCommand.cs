using System.CommandLine;

namespace Aiem.Cli.Antennas;

internal sealed class AntennaCommand : Command
{
    public AntennaCommand()
        : base("antenna", "Reads, converts, checks and compares antenna patterns.")
    {
        Add(new ShowCommand());
        Add(new ConvertPatternsCommand());
        Add(new CheckCommand());
        Add(new CompareCommand());
        Add(new AdviseCommand());
        Add(new ReferenceCommand());
        Add(new DeriveCommand());
        Add(new CodeCommand());
        Add(new ModelsCommand());
    }
}
