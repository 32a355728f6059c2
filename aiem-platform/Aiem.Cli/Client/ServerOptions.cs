using System.CommandLine;
using Aiem.Cli.Serving;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Client;

/// <summary>Which server a command talks to, and with which key.</summary>
internal sealed class ServerOptions
{
    private readonly Option<string> server = new("--server")
    {
        HelpName = "URL",
        Description = "The server, or set AIEM_SERVER. By default, the 'aiem serve' that runs on this machine.",
    };

    private readonly Option<string> key = new("--key") { HelpName = "KEY", Description = "An access key, or set AIEM_KEY." };
    private readonly Option<string> data = new("--data")
    {
        HelpName = "FOLDER",
        Description = "Take the address and key of the 'aiem serve' that uses this folder.",
    };

    public ServerOptions(Command command)
    {
        command.Add(server);
        command.Add(key);
        command.Add(data);
    }

    public AiemClient Connect(ParseResult parsed)
    {
        var folder = parsed.GetValue(data);
        var address = (parsed.GetValue(server) ?? (folder is null ? Variable("AIEM_SERVER") : null)) is { } text
            ? ParseAddress(text)
            : null;
        var secret = parsed.GetValue(key) ?? (folder is null ? Variable("AIEM_KEY") : null);

        // A key found on disk goes only to the server that wrote it.
        var local = (folder is null ? DataFolder.Defaults : [folder])
            .Select(DataFolder.FindServer)
            .FirstOrDefault(found => found is not null && (address is null || IsSameServer(address, found.Address)));
        if (local is { Folder: var found } && folder is null && address is null && found == DataFolder.DemoDefault)
        {
            Notices.Say($"Using the demo at {local.Address}");
        }

        address ??= local?.Address
            ?? throw new CommandException(
                $"No 'aiem serve' is running{(folder is null ? " on a default data folder" : $" on {folder}")}. Start one, or name a server with --server and --key."
            );
        secret = (secret ?? local?.Key)?.Trim()
            ?? throw new CommandException(
                $"A key is needed for {address}. Give --key or set AIEM_KEY; 'aiem serve' keeps the administrator's in its data folder, as admin.key."
            );
        if (secret.Length > 0 && secret.All(letter => letter is > ' ' and <= '~'))
        {
            return new(address, secret);
        }

        throw new CommandException("The key is not valid: a key has only ASCII characters, and no spaces.");
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static Uri ParseAddress(string text)
    {
        if (
            Uri.TryCreate(
                (text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}").TrimEnd('/') + "/",
                UriKind.Absolute,
                out var uri
            ) && uri.Scheme is "http" or "https"
        )
        {
            return uri;
        }

        throw new CommandException($"'{text}' is not a server's address, such as http://127.0.0.1:{ServeCommand.DefaultPort}.");
    }

    private static bool IsSameServer(Uri asked, Uri running) =>
        asked.Port == running.Port && (asked.Host == running.Host || (asked.Host is "localhost" && running.IsLoopback));
}
