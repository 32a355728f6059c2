using System.CommandLine;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Keys;

internal sealed class KeysCommand : Command
{
    public KeysCommand()
        : base("keys", "Lists, issues and revokes a server's access keys. Alone, it lists them.")
    {
        SetServerAction(this, ListAsync, WriteList);
        Add(ListCommand());
        Add(AddCommand());
        Add(RevokeCommand());
    }

    private static Command ListCommand()
    {
        var command = new Command("list", "Lists the keys, without their secrets.");
        SetServerAction(command, ListAsync, WriteList);
        return command;
    }

    private static Command AddCommand()
    {
        Argument<string> name = new("NAME") { Description = "What the history is to call its holder." };
        Option<string> role = new("--role") { Description = "What it may do.", Required = true };
        role.AcceptOnlyFromAmong([.. Enum.GetValues<Role>().Select(AiemJson.NameOf)]);
        Option<string> licensee = new("--licensee") { HelpName = "NAME", Description = "Whose links an applicant may file." };
        var command = new Command("add", "Issues a key, and prints it this once.") { name, role, licensee };
        SetServerAction(command, IssueAsync, WriteIssued);
        return command;

        async Task<KeyDescription> IssueAsync(AiemClient client, ParseResult parsed, CancellationToken cancel)
        {
            var holder = new Identity
            {
                Name = parsed.GetRequiredValue(name),
                Role = AiemJson.Parse<Role>(parsed.GetRequiredValue(role))!.Value,
                Licensee = parsed.GetValue(licensee),
            };
            var response = await client.SendAsync<KeyDescription>(HttpMethod.Post, "keys", holder, cancel);
            return response.Body;
        }
    }

    private static Command RevokeCommand()
    {
        Argument<string> id = new("ID") { Description = "As 'aiem keys' lists it." };
        var command = new Command("revoke", "Revokes a key, and ends its live feeds.") { id };
        SetServerAction(command, RevokeAsync, (key, terminal) => terminal.Line($"The key of {key.Name} is revoked."));
        return command;

        async Task<KeyDescription> RevokeAsync(AiemClient client, ParseResult parsed, CancellationToken cancel)
        {
            var route = $"keys/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}";
            var response = await client.SendAsync<KeyDescription>(new(HttpMethod.Delete, route), cancel);
            return response.Body;
        }
    }

    private static async Task<Page<KeyDescription>> ListAsync(AiemClient client, ParseResult parsed, CancellationToken cancel)
    {
        var keys = await client.ListAsync<KeyDescription>("keys", "", cancel);
        return new() { Items = keys.Body, Next = null };
    }

    private static void WriteIssued(KeyDescription key, TerminalWriter terminal)
    {
        Notices.Say($"Its id is {key.Id}. The key cannot be shown again.");
        terminal.Line(key.Key!);
    }

    private static void WriteList(Page<KeyDescription> keys, TerminalWriter terminal) =>
        terminal.Table(
            "Access keys",
            keys.Items,
            int.MaxValue,
            ("Id", key => key.Id),
            ("Name", key => key.Name),
            ("Role", key => AiemJson.NameOf(key.Role)),
            ("Licensee", key => key.Licensee),
            ("Revoked", key => key.RevokedAt?.ToString("u"))
        );

    /// <summary>Gives a command the options of a server and of the output, and an action that makes one call and writes its result.</summary>
    private static void SetServerAction<T>(
        Command command,
        Func<AiemClient, ParseResult, CancellationToken, Task<T>> call,
        Action<T, TerminalWriter> show
    )
        where T : class
    {
        var server = new ServerOptions(command);
        var outputOptions = new OutputOptions(command, OutputFormat.Table, OutputFormat.Json);
        command.SetAction(
            async (parsed, cancel) =>
            {
                var output = outputOptions.Resolve(parsed, []);
                using var client = server.Connect(parsed);
                var result = await call(client, parsed, cancel);
                output.Write(result, show);
                return ExitCode.Clean;
            }
        );
    }
}
