namespace Aiem.Cli.Terminal;

internal static class ExitCode
{
    public const int Clean = 0;
    public const int Harmful = 1;
    public const int Refused = 2;
    public const int NotEvaluated = 3;

    public static int For(int interferedReceivers, int notEvaluated)
    {
        if (interferedReceivers > 0)
        {
            return Harmful;
        }

        if (notEvaluated > 0)
        {
            return NotEvaluated;
        }

        return Clean;
    }
}
