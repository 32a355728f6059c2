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
        await using var archive = File.Exists(path) ? File.OpenRead(path) : throw new CommandException($"{path}: there is no such file.");
        using var client = serverOptions.Connect(parsed);
        ArchiveManifest restored;
        using (new ProgressLine("Restoring"))
        {
            var content = new StreamContent(archive) { Headers = { ContentType = new(MediaTypeNames.Application.Zip) } };

            // A refusal of the key then comes before the upload, and not as a broken connection in the middle of it.
            restored = (
                await client.SendAsync<ArchiveManifest>(
                    new(HttpMethod.Post, "restore") { Content = content, Headers = { ExpectContinue = true } },
                    cancel
                )
            ).Body;
        }

        output.Write(restored, (_, screen) =>
            screen.Line(
                $"Restored {PlainText.Count(restored.Feeds.Sum(feed => feed.Events), "event")}, as they stood at {restored.CreatedAt:u}."
            )
        );
        return ExitCode.Clean;
    }
}
