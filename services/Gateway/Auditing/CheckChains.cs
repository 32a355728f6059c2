using System.ComponentModel;
using Aiem.EventStore.Auditing;
using Aiem.Gateway.Routing;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Auditing;

public static class CheckChains
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/audit/chains", CheckAsync)
            .Named("checkChains", "Has every service verify its hash chains, and that what it serves follows from its events.")
            .WithTags("audit")
            .Needs(Access.ReadEverything);

    private static async Task<ChainReport> CheckAsync(
        [Description("Heads from earlier audits, as links:42:HASH, separated by commas.")] string? kept,
        ServiceClient serviceClient,
        StoreAudit own,
        CancellationToken cancel
    )
    {
        ChainHead[] heads = [.. (kept ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(ParseHead)];
        var audits = Proxy.Services.Select(service =>
            serviceClient.AskAsync<ChainReport>(service, JournalRoutes.Audit, heads, Timeout.InfiniteTimeSpan, cancel)
        );
        var reports = await Task.WhenAll(audits.Append(own.RunAsync(heads, cancel)));

        ChainHead[] present = [.. reports.SelectMany(report => report.Heads)];
        if (heads.FirstOrDefault(head => present.All(other => other.Feed != head.Feed)) is { } unknown)
        {
            throw RefusalException.Invalid(nameof(kept), $"there is no feed {PlainText.Quote(unknown.Feed)}");
        }

        return new() { Heads = present, Faults = [.. reports.SelectMany(report => report.Faults)] };

        static ChainHead ParseHead(string text)
        {
            if (!ChainHead.TryParse(text, out var head))
            {
                throw RefusalException.Invalid(nameof(kept), $"{PlainText.Quote(text)} is not a head such as links:42:HASH");
            }

            return head;
        }
    }
}
