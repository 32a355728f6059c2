using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;

namespace Aiem.SystemTests.Roles;

[Collection(typeof(SharedServer))]
public class ApplicantTests(OneProcess platform)
{
    private const string Acme = "Señales & Cía";

    private static readonly object Why = new { reason = "Test" };

    [Fact]
    public async Task An_applicant_files_changes_and_withdraws_its_own_link()
    {
        using var applicant = await platform.AsAsync("applicant", Acme, name: "José");
        var link = SharedServer.OwnLink("own application");

        var filed = (await applicant.PostAsync("links", link)).Expect(201);
        (await applicant.PutAsync(Api.LinkRoute(link.Id), link with { BandwidthMHz = 14 }, ("If-Match", filed.ETag))).Expect(200);
        (await applicant.PostAsync($"{Api.LinkRoute(link.Id)}/withdraw", Why)).Expect(200);

        var history = await platform.Api.ListAsync<LinkHistoryEntry>($"{Api.LinkRoute(link.Id)}/history");
        Assert.All(history, entry => Assert.Equal(("José", Acme), (entry.Actor, entry.Link.Licensee)));
        Assert.Equal([null, null, DecisionKind.Withdrawn], history.Select(entry => entry.Decision?.Kind));
        Assert.Equal(LinkStatus.Rejected, history[^1].Link.Status);
    }

    [Fact]
    public async Task No_route_lets_an_applicant_license_a_link_or_touch_anothers()
    {
        using var applicant = await platform.AsAsync("applicant", Acme);
        var own = await StoreAsync("guard own", Acme, LinkStatus.Proposed);
        var ownLicence = await StoreAsync("guard own licence", Acme, LinkStatus.Licensed);
        var theirs = await StoreAsync("guard theirs", "Rival", LinkStatus.Proposed);
        var theirLicence = await StoreAsync("guard their licence", "Rival", LinkStatus.Licensed);
        var nobodys = await StoreAsync("guard nobody's", null, LinkStatus.Proposed);
        var before = (await platform.Api.GetAsync("links?limit=1")).Position;

        Link[] forbidden =
        [
            own with
            {
                Status = LinkStatus.Licensed,
            },
            own with
            {
                Status = LinkStatus.Rejected,
            },
            own with
            {
                Licensee = "Rival",
            },
            own with
            {
                Replaces = theirLicence.Id,
            },
            ownLicence with
            {
                Status = LinkStatus.Proposed,
            },
            theirs with
            {
                Licensee = Acme,
            },
            theirs with
            {
                Licensee = null,
            },
            nobodys with
            {
                BandwidthMHz = 7,
            },
            own with
            {
                Id = "guard new",
                Status = LinkStatus.Licensed,
            },
            own with
            {
                Id = "guard new",
                Licensee = "Rival",
            },
            own with
            {
                Id = "guard new",
                Replaces = theirLicence.Id,
            },
        ];

        // Each also with a fault of its own, and with no If-Match: 403 comes before 400, 409 and 428.
        foreach (var link in forbidden.SelectMany(link => new[] { link, link with { BandwidthMHz = -1 } }))
        {
            (await applicant.PostAsync("links", link)).Refusal(403);
            (await applicant.PutAsync(Api.LinkRoute(link.Id), link)).Refusal(403);
            (await applicant.PostAsync("imports/links?replace=true", new Study { Links = [own with { Id = "guard fine" }, link] })).Refusal(
                403
            );
        }

        (
            await applicant.PostAsync("imports/links?replace=true&prefix=guard%20", new Study { Links = [own with { Id = "theirs" }] })
        ).Refusal(403);
        (await applicant.PostAsync("imports/links", new Study { Links = [own], Licences = [new() { CallSign = "KBR46" }] })).Refusal(403);
        foreach (var link in new[] { theirs, nobodys, ownLicence })
        {
            (await applicant.PostAsync($"{Api.LinkRoute(link.Id)}/withdraw", new JsonObject())).Refusal(403);
            (await applicant.PutAsync(Api.LinkRoute(link.Id), "{")).Refusal(403);
        }

        (await applicant.GetAsync($"{Api.LinkRoute(theirLicence.Id)}/certificate")).Refusal(403);
        Assert.Equal(before, (await platform.Api.GetAsync("links?limit=1")).Position);
    }

    [Fact]
    public async Task A_namesake_with_another_licensee_does_not_get_an_applicants_first_answer()
    {
        using var first = await platform.AsAsync("applicant", Acme, name: "portal");
        using var second = await platform.AsAsync("applicant", "Rival", name: "portal");
        var link = SharedServer.OwnLink("namesakes");

        (await first.PostAsync("links", link, ("Idempotency-Key", "1"))).Expect(201);

        (await second.PostAsync("links", link, ("Idempotency-Key", "1"))).Refusal(403);
        (await first.PostAsync("links", link, ("Idempotency-Key", "1"))).Expect(201);
    }

    [Fact]
    public async Task The_commands_work_for_the_roles_that_they_are_for()
    {
        using var applicant = await platform.AsAsync("applicant", Acme);
        using var viewer = await platform.AsAsync("viewer");
        var file = platform.Scratch.WriteJson("applied.json", new Study { Links = [SharedServer.OwnLink("from a file")] });

        var imported = await Programs.AiemAsync("import", file, "--server", $"{platform.Address}", "--key", applicant.Key!);
        var listed = await Programs.AiemAsync("alerts", "--server", $"{platform.Address}", "--key", viewer.Key!);

        Assert.StartsWith("Links: 1 added", imported.Expect(0).Output);
        Assert.Equal(Acme, (await viewer.GetAsync(Api.LinkRoute("from a file"))).As<Link>().Licensee);
        Assert.True(listed.ExitCode is 0 or 1 or 3, listed.Error);
    }

    private async Task<Link> StoreAsync(string id, string? licensee, LinkStatus status) =>
        (await platform.Api.PostAsync("links", SharedServer.OwnLink(id) with { Licensee = licensee, Status = status }))
            .Expect(201)
            .As<Link>();
}
