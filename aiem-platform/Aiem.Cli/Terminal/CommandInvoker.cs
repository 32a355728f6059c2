using System.CommandLine;
using System.CommandLine.Parsing;
using Aiem.Input.Problems;
using Aiem.Planning;
using Aiem.Radio.Propagation;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Terminal;

/// <summary>Runs a command line, and ends every failure with its message and exit code 2. Exit code 1 is kept for harm, so no failure may produce it.</summary>
internal static class CommandInvoker
{
    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        if (NamesOnlyAGroup(root, args))
        {
            args = [.. args, "--help"];
        }

        // A file named @old.json is an input, not a list of arguments.
        var parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = NameOf(parsed.CommandResult);
            return Fail(string.Join('\n', parsed.Errors.Select(error => error.Message).Append($"See 'aiem {command}--help'.")));
        }

        try
        {
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error) when (HasMessageForUser(error))
        {
            return Fail(error.Message);
        }
        catch (AggregateException several) when (several.Flatten().InnerException is IOException error)
        {
            return Fail(error.Message);
        }
        catch (Exception error)
        {
            if (!string.IsNullOrEmpty(Environment.GetEnvironmentVariable("AIEM_DEBUG")))
            {
                return Fail(error.ToString());
            }

            return Fail($"AIEM failed on a fault of its own: {error.GetBaseException().Message} Set AIEM_DEBUG=1 to see where.");
        }
    }

    private static bool HasMessageForUser(Exception error) =>
        error
            is CommandException
                or InputException
                or PlanningException
                or OutOfRangeException
                or StartupException
                or IOException
                or UnauthorizedAccessException;

    private static bool NamesOnlyAGroup(RootCommand root, string[] args) =>
        args.Length == 0
        || root.Subcommands.Any(group => group is { Subcommands.Count: > 0, Action: null } && args.SequenceEqual([group.Name]));

    private static string NameOf(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{NameOf(parent)}{command.Command.Name} " : "";

    private static int Fail(string message)
    {
        Console.Error.WriteLine(message);
        return ExitCode.Refused;
    }
}
