using System.Net;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;
using static Aiem.Contracts.ExaminationOutcome;

namespace Aiem.SystemTests.Licensing;

[Collection(typeof(SharedServer))]
public class GrantTests(OneProcess platform)
{
    private readonly Desk desk = new(platform.Api);

    [Fact]
    public async Task Of_six_rivals_filed_and_granted_at_the_same_moment_exactly_one_is_licensed()
    {
        for (var round = 0; round < 4; round++)
        {
            var channel = new Desk(platform.Api);
            Link[] rivals = [.. Enumerable.Range(1, 6).Select(number => channel.Rival($"Rival {number}"))];

            var answers = await Task.WhenAll(
                rivals.Select(async rival => await channel.DecideAsync(await channel.FileAsync(rival), "grant"))
            );

            Assert.Single(answers, answer => answer.Status is HttpStatusCode.OK);
            Assert.All(answers.Where(answer => answer.Status is not HttpStatusCode.OK), answer =>
                Assert.NotEmpty(answer.Refusal(409).Causes!)
            );
            Assert.Single(await Task.WhenAll(rivals.Select(channel.StatusAsync)), status => status is LinkStatus.Licensed);
        }
    }

    [Fact]
    public async Task The_first_to_file_is_served_first_until_it_changes_technically()
    {
        var (first, second) = (await desk.FileAsync(desk.Rival("Zeta")), await desk.FileAsync(desk.Rival("Alfa")));
        (await desk.DecideAsync(second, "grant")).Refusal(409);

        await desk.ChangeAsync(
            first with
            {
                Notes = new Dictionary<string, string> { ["File"] = "7" },
                A = first.A with { Site = "Cerro" },
            }
        );
        Assert.Equal([("Zeta", Clear), ("Alfa", Harmful)], await desk.QueueAsync());

        await desk.ChangeAsync(first with { A = first.A with { TxPowerDbm = 29 } });
        Assert.Equal([("Alfa", Clear), ("Zeta", Harmful)], await desk.QueueAsync());
        (await desk.DecideAsync(first, "grant")).Refusal(409);
        (await desk.DecideAsync(second, "grant")).Expect(200);
    }

    [Fact]
    public async Task A_refusal_gives_the_harmful_case_and_stores_nothing()
    {
        var licensed = await desk.LicenseAsync(desk.Rival("Old"));
        var application = await desk.FileAsync(desk.Rival("New"));

        var refusal = (await desk.DecideAsync(application, "grant")).Refusal(409);

        // 30 dBm between two dishes of 40 dBi that face each other over 10 km, less the half decibel that the filter takes off on its own channel.
        var cause = refusal.Causes!.Single(cause => cause.Victim == $"{licensed.Id}/b");
        Assert.Equal($"{application.Id}/a", cause.Interferer);
        Assert.Equal(109.5 - Make.FreeSpaceDb(10, licensed.A.TxFrequencyMHz!.Value), cause.LevelDbm!.Value, 0.1);
        Assert.Contains("causes harm", refusal.Detail);
        Assert.Single(await desk.HistoryAsync(application));
    }

    [Fact]
    public async Task A_link_that_is_not_evaluated_is_refused_until_its_pattern_is_there()
    {
        var link = desk.Rival("Unknown");
        link = await desk.FileAsync(link with { A = link.A.With(antenna => antenna with { Pattern = "promised" }) });

        var cause = Assert.Single((await desk.DecideAsync(link, "grant")).Refusal(409).Causes!);
        var pattern = await platform.Api.PutAsync("patterns/promised", Make.Dish with { Id = "promised" });
        var rules = await platform.Api.GetAsync("rules");
        var links = await platform.Api.GetAsync("links?limit=1");
        using var engineer = await platform.AsAsync("engineer", name: "Lucía");
        (await new Desk(engineer).DecideAsync(link, "grant", new { reason = "Resolution 12" })).Expect(200);

        var entry = (await desk.HistoryAsync(link))[^1];
        var seen = entry.Decision!.Inputs;
        Assert.Equal((CauseKind.NotEvaluated, link.Id), (cause.Kind, cause.Subject));
        Assert.Equal(("Lucía", "Resolution 12", Clear), (entry.Actor, entry.Reason, entry.Decision.Examination!.Outcome));
        Assert.Equal(
            [links.Position, pattern.Position, rules.Position],
            [$"links:{seen.Links}", $"patterns:{seen.Patterns}", $"rules:{seen.Rules}"]
        );
        Assert.Equal("""[{"field":"status","before":"proposed","after":"licensed"}]""", Make.Json(entry.Changes));
    }

    [Fact]
    public async Task A_grant_waits_for_an_engine_that_is_behind()
    {
        var application = desk.Rival("Late");
        Task<Response> granting;
        using (var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 }))
        {
            http.DefaultRequestHeaders.Authorization = new("Bearer", platform.Key);
            await desk.FileAsync(application);
            await platform.Api.EngineAsync();
            using var hold = await http.SendAsync(
                new(HttpMethod.Post, new Uri(platform.Address, "/api/v1/engine/holds")),
                HttpCompletionOption.ResponseHeadersRead
            );

            // As far as the engine has judged, the application is alone. Other writes must go on while its grant waits.
            await desk.LicenseAsync(desk.Rival("Unseen"));
            granting = desk.DecideAsync(application, "grant");
            await desk.FileAsync(SharedServer.OwnLink("meanwhile"));
            Assert.False(granting.IsCompleted);
        }

        Assert.NotEmpty((await granting).Refusal(409).Causes!);
    }

    [Fact]
    public async Task A_replacement_is_judged_without_the_old_link_and_retires_it()
    {
        var old = await desk.LicenseAsync(desk.Rival("Old") with { Licensee = null, ExpiresAt = DateTimeOffset.UtcNow.AddYears(1) });
        var successor = desk.Rival("Successor") with { Licensee = null, Replaces = old.Id };
        var tried = (
            await platform.Api.PostAsync($"studies?{await platform.Api.AtLeastNowAsync()}", new Study { Links = [successor] })
        ).As<Report>();
        await desk.FileAsync(successor);
        var second = await desk.FileAsync(SharedServer.OwnLink("second successor") with { Replaces = old.Id });

        Assert.Equal(old.ExpiresAt, (await desk.DecideAsync(successor, "grant")).Expect(200).As<Link>().ExpiresAt);

        var retirement = (await desk.HistoryAsync(old))[^1];
        Assert.False(tried.CausesHarm);
        Assert.Equal((LinkStatus.Retired, DecisionKind.Replaced), (retirement.Link.Status, retirement.Decision!.Kind));
        Assert.Equal(retirement.At, (await desk.HistoryAsync(successor))[^1].At);
        Assert.Null(await desk.AlertAsync(successor));
        Assert.Contains("no longer licensed", (await platform.Api.GetAsync($"applications/{second.Id}")).As<Application>().Obstacle);
        Assert.Contains("is retired", (await desk.DecideAsync(second, "grant")).Refusal(409).Detail);
        foreach (var named in new[] { old.Id, "no such link", "third" })
        {
            Assert.Equal(
                ["replaces"],
                (await platform.Api.PostAsync("links", successor with { Id = "third", Replaces = named })).Refusal(400).Errors!.Keys
            );
        }
    }

    [Fact]
    public async Task The_queue_says_that_the_link_to_be_replaced_has_passed_to_another_licensee()
    {
        var old = await desk.LicenseAsync(desk.Rival("Seller"));
        var successor = await desk.FileAsync(old with { Id = $"new {old.Id}", Status = LinkStatus.Proposed, Replaces = old.Id });
        Assert.Null(await ObstacleAsync());

        await desk.ChangeAsync(old with { Licensee = "Buyer" });

        Assert.Equal($"Link {old.Id}, which it replaces, has passed to another licensee.", await ObstacleAsync());
        Assert.Equal(
            $"Link {successor.Id} cannot be granted as it is filed: link {old.Id} has passed to another licensee.",
            (await desk.DecideAsync(successor, "grant", new { waiver = "No waiver lifts it" })).Refusal(409).Detail
        );

        async Task<string?> ObstacleAsync()
        {
            var route = $"applications/{Uri.EscapeDataString(successor.Id)}?{await platform.Api.AtLeastNowAsync()}";
            return (await platform.Api.GetAsync(route)).As<Application>().Obstacle;
        }
    }

    [Fact]
    public async Task A_replacement_cannot_retire_a_link_that_has_passed_to_another_licensee()
    {
        var old = await desk.LicenseAsync(desk.Rival("Seller"));
        var successor = await desk.FileAsync(desk.Rival("Successor") with { Licensee = "Seller", Replaces = old.Id });
        await desk.ChangeAsync(old with { Licensee = "Buyer" });

        Assert.Contains("another licensee", (await desk.DecideAsync(successor, "grant", new { waiver = "Test" })).Refusal(409).Detail);
    }

    [Fact]
    public async Task A_later_import_of_a_licence_keeps_what_was_decided_about_its_links()
    {
        var (old, renewed) = (
            desk.Rival("Old") with
            {
                CallSign = "KEEP",
                Status = LinkStatus.Licensed,
            },
            SharedServer.OwnLink("kept term") with
            {
                CallSign = "KEEP",
                Status = LinkStatus.Licensed,
            }
        );
        var national = new Study { Links = [old, renewed], Licences = [new() { CallSign = "KEEP" }] };
        (await platform.Api.PostAsync("imports/links", national)).Expect(200);
        var successor = await desk.FileAsync(old with { Id = "kept grant", Status = LinkStatus.Proposed, Replaces = old.Id });
        (await desk.DecideAsync(successor, "grant")).Expect(200);
        (await desk.DecideAsync(renewed, "renew", new { reason = "Paid", expiresAt = "2999-01-01" })).Expect(200);

        var again = (await platform.Api.PostAsync("imports/links", national)).Expect(200).As<ImportResult>();

        Assert.Equal((0, 2, 0), (again.Changed, again.Unchanged, again.Retired));
        Assert.Contains("stays retired", Assert.Single(again.Warnings));
    }

    [Fact]
    public async Task A_PUT_that_ends_a_link_is_a_decision_and_one_of_its_notes_is_no_new_fact()
    {
        var link = await desk.LicenseAsync(desk.Rival("Put"));
        var noted = await desk.ChangeAsync(link with { CallSign = "CX2" });
        var stored = await platform.Api.GetAsync(Api.LinkRoute(link.Id));
        (await platform.Api.PutAsync(Api.LinkRoute(link.Id), noted with { Status = LinkStatus.Retired }, ("If-Match", stored.ETag))).Expect(
            200
        );

        var history = await desk.HistoryAsync(link);

        Assert.Equal(("Changed.", DecisionKind.Retired), (history[1].Reason, history[2].Decision!.Kind));
    }

    [Theory]
    [InlineData(LinkStatus.Proposed, "retire renew")]
    [InlineData(LinkStatus.Licensed, "grant reject withdraw")]
    [InlineData(LinkStatus.Rejected, "grant reject withdraw retire renew")]
    [InlineData(LinkStatus.Retired, "grant reject withdraw retire renew")]
    public async Task A_wrong_transition_is_409_and_names_the_status(LinkStatus status, string verbs)
    {
        var link = await desk.FileAsync(desk.Rival("Stuck") with { Status = status });

        foreach (var verb in verbs.Split(' '))
        {
            var answer = await desk.DecideAsync(
                link,
                verb,
                new
                {
                    reason = "Test",
                    waiver = "Test",
                    expiresAt = "2999-01-01",
                }
            );
            Assert.Contains($"is {AiemJson.NameOf(status)}.", answer.Refusal(409).Detail);
        }
    }

    [Theory]
    [InlineData("grant", "{}", "reason")]
    [InlineData("grant", """{"waiver": " "}""", "reason")]
    [InlineData("grant", """{"waiver": "\u200b"}""", "reason")]
    [InlineData("grant", """{"reason": "x", "waiver": true}""", "waiver")]
    [InlineData("grant", """{"reason": "x", "expiresAt": "03/04/2999"}""", "expiresAt")]
    [InlineData("grant", """{"reason": "x", "expiresAt": "2001-01-01"}""", "expiresAt")]
    [InlineData("renew", """{"reason": "x"}""", "expiresAt")]
    [InlineData("withdraw", "{}", "reason")]
    public async Task A_bad_decision_names_its_field(string verb, string body, string field) =>
        Assert.Equal([field], (await desk.DecideAsync(await desk.FileAsync(desk.Rival("Bad")), verb, body)).Refusal(400).Errors!.Keys);

    [Fact]
    public async Task A_licence_expires_and_an_application_lapses_by_an_event_unless_it_was_renewed()
    {
        var end = DateTimeOffset.UtcNow.AddSeconds(1);
        var renewed = await desk.LicenseAsync(desk.Rival("Renewed") with { ExpiresAt = end.AddYears(1) });
        var shortened = await desk.LicenseAsync(desk.Rival("Shortened"));
        (await desk.DecideAsync(renewed, "renew", new { reason = "Paid", expiresAt = "2999-01-01T03:00:00+03:00" })).Expect(200);
        await desk.ChangeAsync(shortened with { ExpiresAt = end });
        var application = await desk.FileAsync(desk.Rival("Idle") with { ExpiresAt = end });

        await Wait.UntilAsync(async () => await desk.StatusAsync(application) is LinkStatus.Rejected, () => "the application to lapse");

        var (expiry, lapse, renewal) = (
            (await desk.HistoryAsync(shortened))[^1],
            (await desk.HistoryAsync(application))[^1],
            (await desk.HistoryAsync(renewed))[^1]
        );
        Assert.Equal((DecisionKind.Expired, LinkStatus.Retired, "registry"), (expiry.Decision!.Kind, expiry.Link.Status, expiry.Actor));
        Assert.Equal(DecisionKind.Lapsed, lapse.Decision!.Kind);
        Assert.True(expiry.At >= end && lapse.At >= end);
        Assert.Equal((DecisionKind.Renewed, LinkStatus.Licensed), (renewal.Decision!.Kind, renewal.Link.Status));
        Assert.Equal(new DateTimeOffset(2999, 1, 1, 0, 0, 0, TimeSpan.Zero), renewal.Link.ExpiresAt);
        Assert.Null(await desk.AlertAsync(renewed));
    }
}
