using Aiem.SystemTests.Harness;
using static Aiem.SystemTests.Routes.SharedServer;

namespace Aiem.SystemTests.Routes;

[Collection(typeof(SharedServer))]
public class StudyRouteTests(OneProcess platform)
{
    private readonly Api api = platform.Api;

    [Fact]
    public async Task A_study_tells_the_harm_that_posting_would_do_and_stores_nothing()
    {
        var victim = OwnLink("studied");
        var newcomer = Make.Eastward("studied newcomer", -50, victim.A.TxFrequencyMHz!.Value, pattern: null);
        var position = (await api.PostAsync("links", victim)).Position;

        var report = (await api.PostAsync($"studies?atLeast={position}", new { Links = new[] { newcomer } })).Expect(200).As<Report>();

        Assert.True(report.CausesHarm);
        Assert.Equal(position, (await api.GetAsync("links?limit=1")).Position);
        Assert.DoesNotContain(await api.AlertsAsync(), alert => alert.Victim is "studied/b");

        await api.PostAsync("links", newcomer);
        Assert.Equal(
            report.Cases.Where(found => found.Victim is "studied/b"),
            Assert.Single(await api.AlertsAsync(), alert => alert.Victim is "studied/b").Causes
        );

        // One that was turned down is tried as if proposed again.
        var rejected = newcomer with { Status = LinkStatus.Rejected };
        Assert.True((await api.PostAsync("studies", new { Links = new[] { rejected } })).Expect(200).As<Report>().CausesHarm);

        // Tried on another channel, it stands in for its stored self.
        var moved = newcomer with { A = newcomer.A with { TxFrequencyMHz = OwnMHz() } };
        Assert.False((await api.PostAsync("studies", new { Links = new[] { moved } })).Expect(200).As<Report>().CausesHarm);
    }

    [Fact]
    public async Task A_link_whose_pattern_is_unknown_is_not_evaluated_unless_the_study_brings_it()
    {
        Link[] links = [Make.Eastward("tried", 0, OwnMHz(), "brought")];

        Assert.Equal(
            "tried",
            Assert.Single((await api.PostAsync("studies", new Study { Links = links })).As<Report>().NotEvaluated).Subject
        );
        Assert.Empty(
            (await api.PostAsync("studies", new Study { Links = links, Patterns = [Make.Dish with { Id = "brought" }] }))
                .As<Report>()
                .NotEvaluated
        );
    }

    [Theory]
    [InlineData("{}", "links")]
    [InlineData("""{"links": []}""", "links")]
    [InlineData("""{"links": [{"id": "x", "polarization": "V", "bandwidthMHz": "40"}]}""", "links[0].bandwidthMHz")]
    public async Task Bad_input_is_named(string body, string field) =>
        Assert.Contains(field, (await api.PostAsync("studies", body)).Refusal(400).Errors!.Keys);
}
