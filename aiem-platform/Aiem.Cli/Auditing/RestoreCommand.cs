using System.CommandLine;
using System.Net.Mime;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;

namespace Aiem.Cli.Auditing;

internal sealed class RestoreCommand : Command
{
    private readonly ServerOptions serverOptions;
    private readonly OutputOptions outputOptions;
    private readonly Argument<string> file = new("FILE") { Description = "What 'aiem export' wrote." };

    public RestoreCommand()
        : base("restore", "Brings an archive back into an empty register, with its times, actors and hashes.")
    {
        Add(file);
        serverOptions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var path = parsed.GetRequiredValue(file);
        var output = outputOptions.Resolve(parsed, [path]);
        if (!File.Exists(path))
        {
            throw new CommandException($"{path}: there is no such file.");
        }

        await using var archive = File.OpenRead(path);
        using var client = serverOptions.Connect(parsed);
        var restored = await UploadAsync(client, archive, cancel);
        output.Write(restored, Show);
        return ExitCode.Clean;
    }

    private static async Task<ArchiveManifest> UploadAsync(AiemClient client, Stream archive, CancellationToken cancel)
    {
        using var progress = new ProgressLine("Restoring");
        var request = new HttpRequestMessage(HttpMethod.Post, "restore") { Content = new StreamContent(archive) };
        request.Content.Headers.ContentType = new(MediaTypeNames.Application.Zip);

        // A refusal of the key then comes before the upload, and not as a broken connection in the middle of it.
        request.Headers.ExpectContinue = true;
        var response = await client.SendAsync<ArchiveManifest>(request, cancel);
        return response.Body;
    }

    private static void Show(ArchiveManifest restored, TerminalWriter terminal)
    {
        var events = PlainText.Count(restored.Feeds.Sum(feed => feed.Events), "event");
        terminal.Line($"Restored {events}, as they stood at {restored.CreatedAt:u}.");
    }
}
