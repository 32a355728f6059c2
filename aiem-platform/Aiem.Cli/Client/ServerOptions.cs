using System.CommandLine;
using Aiem.Cli.LocalResources;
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
        var addressText = parsed.GetValue(server);
        var secret = parsed.GetValue(key);
        if (folder is null)
        {
            addressText ??= Variable("AIEM_SERVER");
            secret ??= Variable("AIEM_KEY");
        }

        var address = addressText is null ? null : ParseAddress(addressText);
        var local = FindLocalServer(folder, address);
        if (folder is null && address is null && local?.Folder == DataFolder.DemoDefault)
        {
            Notices.Say($"Using the demo at {local.Address}");
        }

        address ??= local?.Address;
        if (address is null)
        {
            throw new CommandException(
                $"No 'aiem serve' is running on {folder ?? "a default data folder"}. Start one, or name a server with --server and --key."
            );
        }

        secret ??= local?.Key;
        if (secret is null)
        {
            throw new CommandException(
                $"A key is needed for {address}. Give --key or set AIEM_KEY; 'aiem serve' keeps the administrator's in its data folder, as admin.key."
            );
        }

        return new(address, ParseKey(secret));
    }

    /// <summary>Given an address, it finds only the server at that address, since a key on disk may go only to the server that wrote it.</summary>
    private static LocalServer? FindLocalServer(string? folder, Uri? address)
    {
        var folders = folder is null ? DataFolder.Defaults : [folder];
        var running = folders.Select(DataFolder.FindServer).OfType<LocalServer>();
        return running.FirstOrDefault(local => address is null || IsSameServer(address, local.Address));
    }

    private static string ParseKey(string text)
    {
        var key = text.Trim();
        if (key.Length == 0 || key.Any(letter => letter is <= ' ' or > '~'))
        {
            throw new CommandException("The key is not valid: a key has only ASCII characters, and no spaces.");
        }

        return key;
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private static Uri ParseAddress(string text)
    {
        var withScheme = text.Contains("://", StringComparison.Ordinal) ? text : $"http://{text}";
        if (Uri.TryCreate(withScheme.TrimEnd('/') + "/", UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https")
        {
            return uri;
        }

        throw new CommandException($"'{text}' is not a server's address, such as http://127.0.0.1:{LocalServer.DefaultPort}.");
    }

    private static bool IsSameServer(Uri asked, Uri running) =>
        asked.Port == running.Port && (asked.Host == running.Host || (asked.Host is "localhost" && running.IsLoopback));
}
