using System.CommandLine;
using System.Net;
using System.Text.RegularExpressions;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Client;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Terrain;

namespace Aiem.Cli.Auditing;

internal sealed partial class AuditCommand : Command
{
    private const int MaxShown = 100;

    // As many as fit in a URL.
    private const int HeadsPerCall = 60;

    private readonly ServerOptions serverOptions;
    private readonly OutputOptions outputOptions;
    private readonly TerrainOption terrain;
    private readonly Option<string[]> headFiles = new("--heads")
    {
        HelpName = "FILE",
        Description = "What an earlier audit printed. The history up to its heads must be unchanged.",
    };

    public AuditCommand()
        : base("audit", "Verifies a server's hash chains, and recomputes its grants and alerts from its events.")
    {
        Add(headFiles);
        terrain = new(this);
        serverOptions = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var files = parsed.GetValue(headFiles) ?? [];
        var output = outputOptions.Resolve(parsed, files);
        List<ChainHead> kept = [.. files.SelectMany(ReadHeads).Distinct()];
        using var client = serverOptions.Connect(parsed);
        var report = await AuditAsync(client, kept, terrain.Open(parsed), cancel);
        output.Write(report, Show);
        return ExitCodeOf(report);
    }

    private static async Task<AuditReport> AuditAsync(
        AiemClient client,
        List<ChainHead> kept,
        TerrainFolder terrain,
        CancellationToken cancel
    )
    {
        using var progress = new ProgressLine("Verifying the chains");
        List<ChainReport> chains = [];
        var batches = kept.Chunk(HeadsPerCall).DefaultIfEmpty([]);
        foreach (var batch in batches)
        {
            var heads = string.Join(',', batch.Select(head => head.Head));
            var response = await client.GetAsync<ChainReport>($"audit/chains?kept={heads}", cancel);
            chains.Add(response.Body);
        }

        var findings = new Findings { Faults = [.. chains.SelectMany(chain => chain.Faults).Distinct()] };
        progress.Show("Recomputing");
        Recomputed? recomputed = null;
        try
        {
            if (findings.Faults.Count == 0)
            {
                recomputed = await new Replay(client, terrain, findings, [.. kept, .. chains[^1].Heads]).RunAsync(cancel);
            }
        }
        catch (ServerException failure) when (failure.Status is HttpStatusCode.InternalServerError)
        {
            findings.Fault("the feeds", "the server cannot read its own events; its log names the one");
        }

        return new(findings.Faults.Count == 0, findings.Faults, findings.Notes, recomputed, kept.Count, chains[^1].Heads);
    }

    private static List<ChainHead> ReadHeads(string path)
    {
        if (!File.Exists(path))
        {
            throw new CommandException($"--heads {path}: there is no such file.");
        }

        var text = File.ReadAllText(path);
        List<ChainHead> heads = [];
        foreach (Match match in LooksLikeAHead().Matches(text))
        {
            if (!ChainHead.TryParse(match.Value, out var head))
            {
                var line = text.AsSpan(0, match.Index).Count('\n') + 1;
                throw new CommandException($"--heads {path}, line {line}: {PlainText.Quote(match.Value)} is not a whole head.");
            }

            heads.Add(head);
        }

        if (heads.Count == 0)
        {
            throw new CommandException($"--heads {path}: it holds no head such as links:42:HASH.");
        }

        return heads;
    }

    private static void Show(AuditReport report, TerminalWriter terminal)
    {
        var verdict = report.Passed ? "The audit passed." : $"The audit failed, with {PlainText.Count(report.Faults.Count, "fault")}.";
        var events = PlainText.Count(report.Heads.Sum(head => head.Position), "event");
        terminal.Verdict(verdict, ExitCodeOf(report));
        terminal.Line($"Checked {events} and {PlainText.Count(report.KeptHeadsChecked, "kept head")}. {Describe(report.Recomputed)}");
        terminal.List("Faults", [.. report.Faults.Select(Describe)], MaxShown);
        terminal.List("Under another version of the analysis", [.. report.Notes.Select(Describe)], MaxShown);
        terminal.List("Heads, to keep elsewhere", [.. report.Heads.Select(head => head.Head)], int.MaxValue);
    }

    private static int ExitCodeOf(AuditReport report) => report.Passed ? ExitCode.Clean : ExitCode.Harmful;

    private static string Describe(AuditFault fault) => $"{fault.Subject}: {fault.Problem}.";

    private static string Describe(Recomputed? done)
    {
        if (done is null)
        {
            return "Nothing was recomputed from a damaged record.";
        }

        return $"Recomputed {PlainText.Count(done.Grants, "grant")} ({done.Waivers:N0} with a waiver) and {PlainText.Count(done.Alerts, "alert")}.";
    }

    [GeneratedRegex("[a-z][a-z-]*:[0-9]+:[0-9A-Za-z]+")]
    private static partial Regex LooksLikeAHead();
}
