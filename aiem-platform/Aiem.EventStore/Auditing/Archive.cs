using System.IO.Compression;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text.Json;
using Aiem.EventStore.Events;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Auditing;

/// <summary>An export that is being read. Whatever is wrong with it is refused with the file and the line.</summary>
public sealed class Archive : IDisposable
{
    private const long MaxBytes = 20_000_000_000;
    private const int MaxManifestBytes = 1_000_000;

    private static readonly JsonSerializerOptions Strict = new(AiemJson.Options) { RespectNullableAnnotations = true };

    private readonly ZipArchive zip;

    private Archive(FileStream file)
    {
        File = file;
        try
        {
            zip = new(file, ZipArchiveMode.Read);
            Manifest = ReadManifest(zip);
        }
        catch (JsonException)
        {
            throw Damaged("its manifest.json is damaged");
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged("it is no zip file, or is cut short or damaged");
        }

        CheckManifest();
    }

    public ArchiveManifest Manifest { get; }

    /// <summary>The whole zip.</summary>
    public FileStream File { get; }

    public static RefusalException Damaged(string cause) =>
        RefusalException.Invalid([new("archive", $"The archive cannot be restored: {cause}. Nothing was changed.")]);

    /// <summary>A file that is gone once it is closed. A national register's history does not belong in memory.</summary>
    public static FileStream CreateScratchFile() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 65_536, FileOptions.DeleteOnClose);

    /// <summary>Reads the archive that is the request's body.</summary>
    public static async Task<Archive> ReceiveAsync(HttpContext http)
    {
        RequestFiles.AllowBody(http, MaxBytes);
        var file = CreateScratchFile();
        try
        {
            await http.Request.Body.CopyToAsync(file, http.RequestAborted);
            return new(file);
        }
        catch
        {
            await file.DisposeAsync();
            throw;
        }
    }

    /// <summary>A feed's events, each checked against its hash. At their end it checks that they were all there.</summary>
    public async IAsyncEnumerable<StreamEvent> ReadAsync(
        ArchivedFeed listed,
        FeedDefinition feed,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        var typesByName = feed.Events.ToDictionary(EventNames.Of);
        var chain = new ChainCheck(feed.Name, fault => throw Damaged($"{listed.FileName}, {fault.Subject}: {fault.Problem}"));
        using var digest = SHA256.Create();
        await using var content = new CryptoStream(OpenFeed(listed), digest, CryptoStreamMode.Read);
        await using var lines = JsonSerializer
            .DeserializeAsyncEnumerable<ArchivedEvent>(content, topLevelValues: true, Strict, cancel)
            .GetAsyncEnumerator(cancel);
        var line = 1L;
        while (await NextAsync() is { } item)
        {
            chain.Add(item.Event);
            yield return item;
            line++;
        }

        chain.End(listed.Events, listed.Hash);
        if (Convert.ToHexStringLower(digest.Hash!) != listed.Sha256)
        {
            throw Damaged($"{listed.FileName} does not match its checksum");
        }

        async Task<StreamEvent?> NextAsync()
        {
            try
            {
                if (!await lines.MoveNextAsync())
                {
                    return null;
                }

                return EventOf(lines.Current, feed.Name, typesByName)
                    ?? throw Damaged($"{listed.FileName}, line {line}: it is no event of this feed that this release knows");
            }
            catch (Exception error) when (error is JsonException or InvalidDataException or IOException or InvalidOperationException)
            {
                throw Damaged($"{listed.FileName} is damaged at line {line} or soon after");
            }
        }
    }

    public void Dispose() => zip.Dispose();

    private static ArchiveManifest ReadManifest(ZipArchive zip)
    {
        var entry = zip.GetEntry(ArchiveManifest.FileName);
        if (entry is null || entry.Length >= MaxManifestBytes)
        {
            throw Damaged("it has no manifest.json, so it is not what 'aiem export' writes");
        }

        using var content = entry.Open();
        return JsonSerializer.Deserialize<ArchiveManifest>(content, Strict) ?? throw new JsonException();
    }

    /// <summary>A hidden file, as some zip tools add, is none.</summary>
    private static bool IsFeedFile(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".ndjson", StringComparison.Ordinal) && !entry.Name.StartsWith('.');

    /// <summary>Null if the line is no event of this feed.</summary>
    private static StreamEvent? EventOf(ArchivedEvent? line, string feed, Dictionary<string, Type> typesByName)
    {
        if (string.IsNullOrEmpty(line?.Stream) || !typesByName.TryGetValue(line.Type, out var type))
        {
            return null;
        }

        if (line.Event.Deserialize(type, Strict) is not FeedEvent happened || happened.Feed != feed)
        {
            return null;
        }

        return new(line.Stream, happened);
    }

    private void CheckManifest()
    {
        if (Manifest.Format is not ArchiveManifest.FormatName || Manifest.Version is not ArchiveManifest.PresentVersion)
        {
            throw Damaged(
                $"it is version {Manifest.Version} of {PlainText.Quote(Manifest.Format)}, and this release reads version {ArchiveManifest.PresentVersion} of {ArchiveManifest.FormatName}"
            );
        }

        if (Manifest.Feeds.Any(feed => feed is null) || Manifest.Feeds.CountBy(feed => feed.Feed).Any(count => count.Value > 1))
        {
            throw Damaged("its manifest.json does not list each feed once");
        }

        // A feed that was dropped from the list would otherwise be lost silently.
        var unlisted = zip.Entries.Where(IsFeedFile).FirstOrDefault(entry => Manifest.Feeds.All(feed => feed.FileName != entry.FullName));
        if (unlisted is not null)
        {
            throw Damaged($"its manifest.json does not list {PlainText.Quote(unlisted.FullName)}");
        }
    }

    private Stream OpenFeed(ArchivedFeed listed)
    {
        try
        {
            var entry = zip.GetEntry(listed.FileName) ?? throw Damaged($"{listed.FileName} is missing");
            return entry.Open();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged($"{listed.FileName} is damaged");
        }
    }
}
