using System.CommandLine;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Client;

internal sealed class KeysCommand : Command
{
    public KeysCommand()
        : base("keys", "Lists, issues and revokes a server's access keys. Alone, it lists them.")
    {
        Act(this, ListAsync, WriteList);
        Add(Act(new("list", "Lists the keys, without their secrets."), ListAsync, WriteList));
        Add(Issuing());

        Argument<string> id = new("ID") { Description = "As 'aiem keys' lists it." };
        Add(
            Act(
                new("revoke", "Revokes a key, and ends its live feeds.") { id },
                (client, parsed, cancel) =>
                    client.SendAsync<KeyDescription>(
                        new(HttpMethod.Delete, $"keys/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}"),
                        cancel
                    ),
                (key, screen) => screen.Line($"The key of {key.Name} is revoked.")
            )
        );
    }

    private static Command Issuing()
    {
        Argument<string> name = new("NAME") { Description = "What the history is to call its holder." };
        Option<string> role = new("--role") { Description = "What it may do.", Required = true };
        role.AcceptOnlyFromAmong([.. Enum.GetValues<Role>().Select(AiemJson.NameOf)]);
        Option<string> licensee = new("--licensee") { HelpName = "NAME", Description = "Whose links an applicant may file." };
        return Act(
            new("add", "Issues a key, and prints it this once.") { name, role, licensee },
            (client, parsed, cancel) =>
                client.SendAsync<KeyDescription>(
                    HttpMethod.Post,
                    "keys",
                    new Identity
                    {
                        Name = parsed.GetRequiredValue(name),
                        Role = AiemJson.Parse<Role>(parsed.GetRequiredValue(role))!.Value,
                        Licensee = parsed.GetValue(licensee),
                    },
                    cancel
                ),
            (key, screen) =>
            {
                Notices.Say($"Its id is {key.Id}. The key cannot be shown again.");
                screen.Line(key.Key!);
            }
        );
    }

    private static async Task<Answer<Page<KeyDescription>>> ListAsync(AiemClient client, ParseResult parsed, CancellationToken cancel) =>
        new(new() { Items = (await client.ListAsync<KeyDescription>("keys", "", cancel)).Body, Next = null }, [], null);

    private static void WriteList(Page<KeyDescription> keys, Screen screen) =>
        screen.Table(
            "Access keys",
            keys.Items,
            int.MaxValue,
            ("Id", key => key.Id),
            ("Name", key => key.Name),
            ("Role", key => AiemJson.NameOf(key.Role)),
            ("Licensee", key => key.Licensee),
            ("Revoked", key => key.RevokedAt?.ToString("u"))
        );

    private static Command Act<T>(
        Command command,
        Func<AiemClient, ParseResult, CancellationToken, Task<Answer<T>>> call,
        Action<T, Screen> show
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
                output.Write((await call(client, parsed, cancel)).Body, show);
                return ExitCode.Clean;
            }
        );
        return command;
    }
}
