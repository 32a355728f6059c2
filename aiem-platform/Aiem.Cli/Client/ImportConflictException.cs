using Aiem.Cli.Terminal;

namespace Aiem.Cli.Client;

internal sealed class ImportConflictException(IReadOnlyList<string> conflicts)
    : CommandException(
        string.Join(
            '\n',
            conflicts.Append(
                "Nothing was imported. Give --replace to overwrite what is stored, or --prefix to give the links ids of their own."
            )
        )
    )
{
    public IReadOnlyList<string> Conflicts => conflicts;
}
