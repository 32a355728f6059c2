using System.CommandLine;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;

namespace Aiem.Cli.Auditing;

internal sealed class ExportCommand : Command
{
    private readonly ServerOptions serverOptions;
    private readonly Option<string> file = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The archive, a .zip.",
        Required = true,
    };

    public ExportCommand()
        : base("export", "Writes a server's whole history as one archive, with no secrets.")
    {
        Add(file);
        serverOptions = new(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var path = parsed.GetRequiredValue(file);
        if (!path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
        {
            throw new CommandException($"--output {path}: the name must end in .zip.");
        }

        var output = Output.To(path, OutputFormat.Zip, []);
        using var client = serverOptions.Connect(parsed);
        using (new ProgressLine("Exporting"))
        {
            using var response = await client.OpenAsync(new(HttpMethod.Get, "export"), cancel);
            await using var archive = await response.Content.ReadAsStreamAsync(cancel);
            output.Write(archive.CopyTo);
        }

        Notices.Say($"The history is in {path}.");
        return ExitCode.Clean;
    }
}
