using System.Net;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Auditing;

/// <summary>What the API answered, route by route, just before a time.</summary>
public sealed record Moment(DateTimeOffset At, Dictionary<string, string> Answers)
{
    public string Time => Uri.EscapeDataString($"{At:O}");
}

/// <summary>A server that has lived through a seeded history of changes, grants, waivers, replacements and acknowledgements.</summary>
public sealed class ServerWithHistory : OneProcess
{
    private const int Steps = 45;

    private static readonly string[] Routes =
    [
        "links?limit=1000",
        "links?status=licensed&licensee=Norte&maxFrequencyMHz=7000&limit=3",
        "links/L3?",
        "links/L30?",
        "patterns?",
        "patterns/p1?",
        "patterns/late?",
        "rules?",
        "alerts?limit=1000",
        "alerts?link=L2&limit=2",
    ];

    public List<Moment> Moments { get; } = [];

    public static async Task AssertPastIsAsItWasAsync(Api api, Moment moment)
    {
        foreach (var (route, answered) in moment.Answers)
        {
            Assert.Equal(answered, Gist(await api.GetAsync($"{route}&asOf={moment.Time}")));
        }
    }

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var (register, random) = (new RandomRegister(seed: 5, AnalysisMethod.FreeSpace, linkCount: 25), new Random(5));
        await RememberAsync();
        await this.LoadAsync(register.Study with { Channels = [new() { LowMHz = 6000, HighMHz = 6252 }] });
        for (var step = 0; step < Steps; step++)
        {
            await RememberAsync();
            await (step % 3 == 0 ? DecideAsync(step / 3, random) : ChangeAsync(register.Change()));
        }

        (await Api.PostAsync("links", Make.Eastward("unknown", 0, pattern: "never sent"))).Expect(201);
        await RememberAsync();
    }

    private static string Gist(Response answer) => answer.Status is HttpStatusCode.OK ? answer.Text : $"{answer.Status}";

    /// <summary>The generator does not know what has been granted or replaced.</summary>
    private async Task ChangeAsync(RegisterChange change)
    {
        if (change.Link is { } link && await Api.GetAsync($"links/{link.Id}") is { Status: HttpStatusCode.OK } stored)
        {
            var status = stored.As<Link>().Status;
            var closed = status is LinkStatus.Licensed ? LinkStatus.Retired : LinkStatus.Rejected;
            change = new(link with { Status = link.IsActive || !stored.As<Link>().IsActive ? status : closed });
            if (!stored.As<Link>().IsActive)
            {
                return;
            }
        }

        await Api.ApplyAsync(change);
    }

    private async Task DecideAsync(int turn, Random random)
    {
        if (turn % 4 == 1)
        {
            var alerts = await Api.AlertsAsync();
            (await Api.PostAsync($"alerts/{alerts[random.Next(alerts.Count)].Victim}/acknowledge", new { reason = "Known" })).Expect(200);
            return;
        }

        var links = await Api.ListAsync<Link>($"links?status={(turn % 4 == 2 ? "licensed" : "proposed")}");
        var link = links[random.Next(links.Count)];
        if (link.Status is LinkStatus.Licensed)
        {
            link = (await Api.PostAsync("links", link with { Id = $"R{turn}", Status = LinkStatus.Proposed, Replaces = link.Id }))
                .Expect(201)
                .As<Link>();
        }

        if ((await Api.PostAsync($"links/{link.Id}/grant", new { reason = "Clear" })).Status is HttpStatusCode.Conflict)
        {
            (await Api.PostAsync($"links/{link.Id}/grant", new { waiver = "Agreed" })).Expect(200);
        }
    }

    private async Task RememberAsync()
    {
        var (atLeast, answers) = (await Api.AtLeastNowAsync(), new Dictionary<string, string>());
        foreach (var route in Routes)
        {
            answers[route] = Gist(await Api.GetAsync($"{route}&{atLeast}"));
        }

        Moments.Add(new(DateTimeOffset.UtcNow.ToOffset(TimeSpan.FromHours(Moments.Count % 3 - 1)), answers));
    }
}

[CollectionDefinition]
public sealed class WithHistory : ICollectionFixture<ServerWithHistory>;
