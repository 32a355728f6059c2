using System.IO.Compression;
using System.Text.Json.Nodes;
using Aiem.EventStore.Events;
using Aiem.EventStore.Setup;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Contracts;

/// <summary>
/// exports/ has an archive for each format of the store, and beside it what that release answered. Neither is ever written again. An answer may
/// gain fields, but must keep every one that it had.
/// </summary>
public class OldExportTests
{
    private static readonly string Folder = Repository.PathOf("tests/Aiem.SystemTests/Contracts/exports");

    public static TheoryData<string> Archives { get; } = [.. Directory.GetFiles(Folder, "*.zip").Select(path => Path.GetFileName(path))];

    [Fact]
    public void The_present_format_has_an_archive_with_every_kind_of_event_that_is_exported()
    {
        using var zip = ZipFile.OpenRead($"{Folder}/format-{StoreFormat.Version}.zip");
        var lines = zip
            .Entries.Where(entry => entry.Name.EndsWith(".ndjson", StringComparison.Ordinal))
            .SelectMany(entry => new StreamReader(entry.Open()).ReadToEnd().Split('\n')[..^1]);

        Assert.Equal(
            Cli.Serving.Platform.Services.Where(service => service.Name is not "gateway")
                .SelectMany(service => service.OwnFeeds)
                .SelectMany(feed => feed.Events)
                .Select(EventNames.Of)
                .Order(),
            lines.Select(line => $"{JsonNode.Parse(line)!["type"]}").Distinct().Order()
        );
    }

    [Theory]
    [MemberData(nameof(Archives))]
    public async Task An_old_export_restores_passes_the_audit_and_answers_as_it_did(string archive)
    {
        await using var platform = await Deployment.StartAsync(separateProcesses: false);

        (await platform.AiemAsync("restore", $"{Folder}/{archive}")).Expect(0);

        (await platform.AiemAsync("audit")).Expect(0);
        foreach (var (route, then) in JsonNode.Parse(File.ReadAllText(Path.ChangeExtension($"{Folder}/{archive}", "json")))!.AsObject())
        {
            AssertKept(route, then, (await platform.Api.GetAsync(route)).Expect(200).Json);
        }
    }

    private static void AssertKept(string path, JsonNode? then, JsonNode? now)
    {
        switch (then, now)
        {
            case (JsonObject fields, JsonObject present):
                Assert.All(fields, field => AssertKept($"{path}.{field.Key}", field.Value, present[field.Key]));
                break;
            case (JsonArray items, JsonArray present) when items.Count == present.Count:
                Assert.All(items.Zip(present), pair => AssertKept($"{path}[]", pair.First, pair.Second));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(then, now), $"{path} was {then}, and is {now}");
                break;
        }
    }
}
