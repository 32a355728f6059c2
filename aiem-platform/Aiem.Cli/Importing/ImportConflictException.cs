using Aiem.Cli.Terminal;

namespace Aiem.Cli.Importing;

internal sealed class ImportConflictException(IReadOnlyList<string> conflicts)
    : CommandException(string.Join('\n', conflicts.Append(Advice)))
{
    private const string Advice =
        "Nothing was imported. Give --replace to overwrite what is stored, or --prefix to give the links ids of their own.";

    public IReadOnlyList<string> Conflicts => conflicts;
}
