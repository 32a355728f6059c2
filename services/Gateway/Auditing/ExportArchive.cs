using System.IO.Compression;
using System.Net.Mime;
using System.Security.Cryptography;
using System.Text.Json;
using Aiem.EventStore.Auditing;
using Aiem.EventStore.Subscriptions;
using Aiem.Input.Json;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Auditing;

/// <summary>Every event of every service but the gateway, whose keys and webhooks are the server's own.</summary>
public static class ExportArchive
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/export", ExportAsync)
            .Named("exportArchive", "The whole history as a zip archive, with no secrets.")
            .WithTags("audit")
            .Needs(Access.Administer)
            .Produces<Stream>(StatusCodes.Status200OK, MediaTypeNames.Application.Zip)
            .Refuses(StatusCodes.Status409Conflict);

    /// <summary>It is written out whole before it is sent, so that a failure can still be answered as one.</summary>
    private static async Task<IResult> ExportAsync(HttpContext http, ServiceClient serviceClient, TimeProvider clock)
    {
        var file = Archive.CreateScratchFile();
        var now = clock.GetUtcNow();
        var cancel = http.RequestAborted;
        http.Response.RegisterForDisposeAsync(file);
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            List<ArchivedFeed> feeds = [];
            foreach (var (service, head) in await ReadHeadsAsync(serviceClient, cancel))
            {
                feeds.Add(await WriteFeedAsync(zip, service, head, serviceClient, cancel));
            }

            var manifest = new ArchiveManifest
            {
                Format = ArchiveManifest.FormatName,
                Version = ArchiveManifest.PresentVersion,
                CreatedAt = now,
                Feeds = feeds,
            };
            await using var entry = zip.CreateEntry(ArchiveManifest.FileName).Open();
            JsonOutput.Write(manifest, entry);
        }

        file.Position = 0;
        return Results.File(file, MediaTypeNames.Application.Zip, $"aiem-{now:yyyyMMdd-HHmmss}.zip");
    }

    /// <summary>
    /// Where each feed is to end while writes go on. Plans and alerts name positions of the links, and grants name those of the patterns and
    /// rules. A feed's head is read after those of the feeds that refer to it, so the archive never refers to something that it lacks.
    /// </summary>
    private static async Task<List<(string Service, ChainHead Head)>> ReadHeadsAsync(ServiceClient serviceClient, CancellationToken cancel)
    {
        List<(string, ChainHead)> ends = [];
        await TakeAsync(ServiceNames.Planner, _ => true);
        await TakeAsync(ServiceNames.Engine, feed => feed is not Feeds.Rules);
        await TakeAsync(ServiceNames.Registry, _ => true);
        await TakeAsync(ServiceNames.Catalog, _ => true);
        await TakeAsync(ServiceNames.Engine, feed => feed is Feeds.Rules);
        return ends;

        async Task TakeAsync(string service, Func<string, bool> isWanted)
        {
            var heads = await serviceClient.HeadsAsync(service, cancel);
            ends.AddRange(heads.Where(head => isWanted(head.Feed)).Select(head => (service, head)));
        }
    }

    private static Task<ArchivedFeed> WriteFeedAsync(
        ZipArchive zip,
        string service,
        ChainHead head,
        ServiceClient serviceClient,
        CancellationToken cancel
    ) =>
        serviceClient.CallAsync(
            service,
            $"{JournalRoutes.Events}/{head.Feed}?upTo={head.Position}",
            body: null,
            (content, _) => CopyFeedAsync(content, zip, service, head, cancel),
            Timeout.InfiniteTimeSpan,
            cancel
        );

    /// <summary>A broken chain stops the export, since an archive that cannot be restored must not pass for a backup.</summary>
    private static async Task<ArchivedFeed> CopyFeedAsync(
        HttpContent content,
        ZipArchive zip,
        string service,
        ChainHead head,
        CancellationToken cancel
    )
    {
        var listed = new ArchivedFeed
        {
            Service = service,
            Feed = head.Feed,
            Events = head.Position,
            Hash = head.Hash,
            Sha256 = "",
        };
        var chain = new ChainCheck(head.Feed, fault =>
            throw RefusalException.Conflict(
                $"Nothing was exported, because the record is damaged at {fault.Subject}: {fault.Problem}. Run 'aiem audit'."
            )
        );
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        await using var entry = new BufferedStream(zip.CreateEntry(listed.FileName).Open());
        var source = await content.ReadAsStreamAsync(cancel);
        var lines = JsonSerializer.DeserializeAsyncEnumerable<ArchivedEvent>(source, topLevelValues: true, AiemJson.Options, cancel);
        await foreach (var line in lines)
        {
            chain.Add(chain.Head.Position + 1, line!.Type, line.Event);
            byte[] bytes = [.. JsonSerializer.SerializeToUtf8Bytes(line, AiemJson.Options), (byte)'\n'];
            digest.AppendData(bytes);
            entry.Write(bytes);
        }

        chain.End(head.Position, head.Hash);
        return listed with { Sha256 = Convert.ToHexStringLower(digest.GetCurrentHash()) };
    }
}
