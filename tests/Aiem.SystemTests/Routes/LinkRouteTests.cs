using Aiem.SystemTests.Harness;
using static Aiem.SystemTests.Routes.SharedServer;

namespace Aiem.SystemTests.Routes;

[Collection(typeof(SharedServer))]
public class LinkRouteTests(OneProcess platform)
{
    private readonly Api api = platform.Api;

    [Theory]
    [InlineData("plain")]
    [InlineData("Enlace Ñandú #3?")]
    [InlineData("%41%2F 100%")]
    [InlineData("a\\b'; drop table x; --")]
    [InlineData("<b>=1+1")]
    public async Task A_link_reads_back_as_it_was_posted_whatever_its_id(string id)
    {
        var link = OwnLink(id) with
        {
            Licensee = id,
            Notes = new Dictionary<string, string> { ["a"] = "1", ["A"] = id },
        };

        var added = (await api.PostAsync("links", link)).Expect(201);
        var read = (await api.GetAsync($"{added.Headers["Location"]}?atLeast={added.Position}")).Expect(200);

        Assert.Matches("^links:[0-9]+$", added.Position);
        Assert.True(AiemJson.SameContent(link, read.As<Link>()), read.Text);
        Assert.Equal(added.ETag, read.ETag);
        Assert.Equal(id, Assert.Single(await api.ListAsync<Link>($"links?licensee={Uri.EscapeDataString(id)}")).Id);
        (await api.GetAsync(Api.LinkRoute(id), ("If-None-Match", read.ETag))).Expect(304);
        (await api.PostAsync("links", link)).Refusal(409);
    }

    [Fact]
    public async Task Invalid_input_gets_every_problem_keyed_by_field_and_stores_nothing()
    {
        var problem = (
            await api.PostAsync(
                "links",
                """{"id": "bad", "polarization": "X", "a": {"latitudeDeg": 95, "longitudeDeg": "w"}, "extra": 1}"""
            )
        ).Refusal(400);

        Assert.Equal(["polarization", "bandwidthMHz", "a.longitudeDeg", "a.antenna", "b", "a.latitudeDeg"], problem.Errors!.Keys);
        (await api.PostAsync("links", "{")).Refusal(400);
        (await api.GetAsync("links/bad")).Refusal(404);
    }

    [Fact]
    public async Task A_change_needs_the_present_ETag()
    {
        var link = OwnLink("changing");
        var first = (await api.PostAsync("links", link)).ETag;

        (await api.PutAsync("links/changing", link with { BandwidthMHz = 14 })).Refusal(428);
        var second = (await api.PutAsync("links/changing", link with { BandwidthMHz = 14 }, ("If-Match", first))).Expect(200);
        (await api.PutAsync("links/changing", link with { BandwidthMHz = 7 }, ("If-Match", first))).Refusal(412);
        (await api.PutAsync("links/changing", link with { Id = "other" }, ("If-Match", second.ETag))).Refusal(400);
        (await api.PutAsync("links/nobody", link with { Id = "nobody" }, ("If-Match", first))).Refusal(404);
        var same = (await api.PutAsync("links/changing", link with { BandwidthMHz = 14 }, ("If-Match", second.ETag))).Expect(200);

        Assert.Equal((second.ETag, second.Position), (same.ETag, same.Position));
        Assert.Equal(14, (await api.GetAsync("links/changing")).As<Link>().BandwidthMHz);
    }

    [Fact]
    public async Task Of_racing_writes_exactly_one_wins()
    {
        var link = OwnLink("raced");
        var adds = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => api.PostAsync("links", link)));
        var tag = Assert.Single(adds, add => (int)add.Status == 201).ETag;

        var changes = await Task.WhenAll(
            Enumerable.Range(1, 12).Select(width => api.PutAsync("links/raced", link with { BandwidthMHz = width }, ("If-Match", tag)))
        );

        Assert.Equal([200, .. Enumerable.Repeat(412, 11)], changes.Select(change => (int)change.Status).Order());
    }

    [Theory]
    [InlineData(LinkStatus.Proposed, "reject", LinkStatus.Rejected, "retire")]
    [InlineData(LinkStatus.Licensed, "retire", LinkStatus.Retired, "reject")]
    public async Task A_link_is_closed_only_the_way_that_its_status_allows(LinkStatus status, string right, LinkStatus closed, string wrong)
    {
        var link = OwnLink($"to {right}") with { Status = status };
        var route = Api.LinkRoute(link.Id);
        await api.PostAsync("links", link);

        Assert.Contains(
            $"is {AiemJson.NameOf(status)}",
            (await api.PostAsync($"{route}/{wrong}", new { reason = "No" })).Refusal(409).Detail
        );
        Assert.Contains("reason", (await api.PostAsync($"{route}/{right}", "{}")).Refusal(400).Errors!.Keys);
        var done = (await api.PostAsync($"{route}/{right}", new { reason = "Because" })).Expect(200);
        (await api.PostAsync($"{route}/{right}", new { reason = "Again" })).Refusal(409);
        (await api.PutAsync(route, link, ("If-Match", done.ETag))).Refusal(409);

        var changed = Assert.IsType<LinkChanged>((await api.ListAsync<FeedEvent>("feeds/links"))[^1]);
        Assert.Equal((status, closed, "Because", "admin"), (changed.Before.Status, changed.After.Status, changed.Reason, changed.Actor));
    }

    [Fact]
    public async Task A_link_posted_as_licensed_is_recorded_as_not_examined()
    {
        await api.PostAsync("links", OwnLink("a fact") with { Status = LinkStatus.Licensed });

        Assert.Contains("not examined", Assert.IsType<LinkAdded>((await api.ListAsync<FeedEvent>("feeds/links"))[^1]).Reason);
    }

    [Fact]
    public async Task A_post_repeated_with_its_key_gets_the_first_answer()
    {
        var (link, key) = (OwnLink("once"), ("Idempotency-Key", "k-1"));

        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => api.PostAsync("links", link, key)));
        await api.PostAsync("links/once/reject", new { reason = "Moves the feed on" });
        var late = await api.PostAsync("links", link, key);

        Assert.Single(
            answers
                .Append(late)
                .Select(answer => (answer.Expect(201).Text, answer.ETag, answer.Position, answer.Headers["Location"]))
                .Distinct()
        );
        (await api.PostAsync("links", link with { Id = "twice" }, key)).Refusal(422);
    }

    [Fact]
    public async Task The_list_is_in_order_of_id_in_pages_and_takes_filters()
    {
        Link Listed(string id, double eastKm, double txMHz) => Make.Eastward(id, eastKm, txMHz, pattern: null) with { Licensee = "Listed" };
        var dateLine = Listed("l-b", 19_995, 80_200);
        Link[] links =
        [
            dateLine with
            {
                A = dateLine.A with { Site = "VILARDEBÓ" },
            },
            Listed("l-10", 1000, 80_000) with
            {
                Status = LinkStatus.Licensed,
            },
            Listed("L-9", 2000, 80_400) with
            {
                Status = LinkStatus.Retired,
            },
            Make.Eastward("l-a", 3000, 80_600, "listed pattern") with
            {
                Licensee = "Listed",
                Status = LinkStatus.Rejected,
            },
        ];
        (await api.PostAsync("imports/links", new Study { Links = links })).Expect(200);

        Assert.Equal("L-9 l-10 l-a l-b", await IdsAsync(""));
        Assert.Equal("L-9 l-10", await IdsAsync("status=licensed,retired"));
        Assert.Equal("L-9 l-b", await IdsAsync("minFrequencyMHz=80200&maxFrequencyMHz=80400"));
        Assert.Equal("l-a", await IdsAsync("pattern=listed pattern"));
        Assert.Equal("l-b", await IdsAsync("q=lardebó"));
        Assert.Equal("", await IdsAsync("q=%25"));
        Assert.Equal("l-10", await IdsAsync("bbox=8,-1,10,1"));
        Assert.Equal("l-b", await IdsAsync("bbox=179,-1,-179,1"));

        async Task<string> IdsAsync(string query) =>
            string.Join(' ', (await api.ListAsync<Link>($"links?licensee=Listed&{query}", pageSize: 1)).Select(link => link.Id));
    }

    [Theory]
    [InlineData("links?limit=0", "limit")]
    [InlineData("links?limit=1001", "limit")]
    [InlineData("links?limit=many", "limit")]
    [InlineData("links?cursor=nonsense", "cursor")]
    [InlineData("links?status=pending", "status")]
    [InlineData("links?minFrequencyMHz=low", "minFrequencyMHz")]
    [InlineData("links?bbox=1,2,3", "bbox")]
    [InlineData("links?q=%00", "q")]
    [InlineData("alerts?atLeast=42", "atLeast")]
    [InlineData("alerts?atLeast=lynx:42", "atLeast")]
    [InlineData("feeds/links?after=-1", "after")]
    [InlineData("feeds/links?after=rules:1", "after")]
    public async Task A_bad_parameter_is_named(string route, string parameter) =>
        Assert.Equal([parameter], (await api.GetAsync(route)).Refusal(400).Errors!.Keys);
}
