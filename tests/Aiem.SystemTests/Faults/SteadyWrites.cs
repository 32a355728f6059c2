using System.Net;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Faults;

/// <summary>A licensing system that never stops: it sends each write again until that is acknowledged, and remembers what it was told.</summary>
/// <param name="pause">Before each attempt.</param>
internal sealed class SteadyWrites(Api api, RandomRegister register, TimeSpan pause)
{
    private readonly List<(FeedPosition At, RegisterChange Change)> changes = [];
    private readonly List<(FeedPosition At, RegisterChange Change)> grants = [];
    private readonly List<(FeedPosition At, RegisterChange Change)> imports = [];
    private readonly HashSet<string> known = [.. register.Study.Links.Select(link => link.Id)];
    private int attempts;

    public int Acknowledged => changes.Count + grants.Count + imports.Count;

    public int Attempts => Volatile.Read(ref attempts);

    public Study Study =>
        register.Study with
        {
            Links =
            [
                .. register.Study.Links,
                .. grants.Concat(imports).Select(write => write.Change.Link!).Where(link => link.Status is LinkStatus.Licensed),
            ],
        };

    /// <summary>Grants are apart, since they wait for the engine while other writes go on.</summary>
    public Task RunAsync(CancellationToken stop) => Task.WhenAll(ChangeAsync(stop), GrantAsync(stop));

    /// <summary>One transaction of many links, in pairs that interfere.</summary>
    public async Task ImportAsync(int count)
    {
        Link[] links =
        [
            .. Enumerable
                .Range(imports.Count, count)
                .Select(number =>
                    Make.Eastward($"I{number}", -50 * (number % 2), 30_000 + 100 * (number / 2), pattern: null) with
                    {
                        Status = LinkStatus.Licensed,
                    }
                ),
        ];
        var position = await SendAsync(HttpMethod.Post, "imports/links", new Study { Links = links });
        imports.AddRange(links.Select(link => (position, new RegisterChange(link))));
    }

    /// <summary>How many acknowledged writes the feeds do not hold at the position that was given for them.</summary>
    public async Task<int> CountLostAsync()
    {
        Dictionary<string, List<FeedEvent>> feeds = [];
        foreach (var feed in new[] { Feeds.Links, Feeds.Patterns, Feeds.Rules })
        {
            feeds[feed] = await api.ListAsync<FeedEvent>($"feeds/{feed}");
        }

        // A write that changed nothing, or whose first answer was lost, is given a later position than its event's.
        return changes
            .Concat(grants)
            .Concat(imports)
            .Count(write =>
                feeds[write.At.Feed].Count < write.At.Position
                || !AiemJson.SameContent(
                    write.Change,
                    feeds[write.At.Feed]
                        .Take((int)write.At.Position)
                        .Select(ChangeIn)
                        .LastOrDefault(stored => IdOf(stored) == IdOf(write.Change))
                )
            );

        static string? IdOf(RegisterChange change) => change.Link?.Id ?? change.Pattern?.Id;

        static RegisterChange ChangeIn(FeedEvent happened) =>
            new(
                (happened as LinkAdded)?.Link ?? (happened as LinkChanged)?.After,
                (happened as PatternAdded)?.Pattern ?? (happened as PatternChanged)?.Pattern,
                (happened as RulesChanged)?.Rules
            );
    }

    private async Task ChangeAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var change = register.Change();
            var (method, route, body) = change switch
            {
                { Rules: { } rules } => (HttpMethod.Put, "rules", (object)rules),
                { Pattern: { } pattern } => (HttpMethod.Put, $"patterns/{pattern.Id}", pattern),
                { Link: { IsActive: false } link } => (
                    HttpMethod.Post,
                    $"links/{link.Id}/{(link.Status is LinkStatus.Retired ? "retire" : "reject")}",
                    new { reason = "Test" }
                ),
                { Link: { } link } when known.Add(link.Id) => (HttpMethod.Post, "links", link),
                _ => (HttpMethod.Put, $"links/{change.Link!.Id}", change.Link),
            };
            changes.Add((await SendAsync(method, route, body), change));
        }
    }

    private async Task GrantAsync(CancellationToken stop)
    {
        for (var number = 0; !stop.IsCancellationRequested; number++)
        {
            // In pairs, of which the second needs its waiver, and on both sides of the partitions' split.
            var link = Make.Eastward(
                $"G{number}",
                500 * (number / 2 % 20),
                9000 + 200 * (number / 40) + 9000 * (number / 2 % 2),
                pattern: null
            );
            grants.Add((await SendAsync(HttpMethod.Post, "links", link), new(link)));
            grants.Add(
                (
                    await SendAsync(HttpMethod.Post, $"links/{link.Id}/grant", new { waiver = "Test" }),
                    new(link with { Status = LinkStatus.Licensed })
                )
            );
            await Task.Delay(5 * pause, CancellationToken.None);
        }
    }

    private async Task<FeedPosition> SendAsync(HttpMethod method, string route, object body)
    {
        var header =
            method == HttpMethod.Post ? ("Idempotency-Key", $"{Guid.NewGuid()}")
            : route.StartsWith("links", StringComparison.Ordinal) ? ("If-Match", "*")
            : ("Accept", "*/*");
        while (true)
        {
            await Task.Delay(pause);
            Interlocked.Increment(ref attempts);
            try
            {
                var answer = await api.SendAsync(method, route, body, header);
                if (answer.Status is not HttpStatusCode.ServiceUnavailable)
                {
                    Assert.True((int)answer.Status is 200 or 201, $"{method} {route}: {answer.Text}");
                    Assert.True(FeedPosition.TryParse(answer.Position, out var position));
                    return position;
                }

                Assert.Contains("Retry-After", answer.Headers.Keys);
            }
            catch (HttpRequestException)
            {
                // The gateway was killed under it.
            }
        }
    }
}
