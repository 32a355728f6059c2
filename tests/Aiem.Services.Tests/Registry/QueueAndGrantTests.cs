using Aiem.InterferenceEngine.Applications;
using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Http;

namespace Aiem.Services.Tests.Registry;

/// <summary>The engine shows the queue from its register, and the registry refuses a grant from its own store. Both start from the same events.</summary>
public class QueueAndGrantTests
{
    private static readonly DateTimeOffset Now = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Link Licence = Make.Eastward("old", 0, pattern: null) with { Status = LinkStatus.Licensed, Licensee = "One" };

    private static readonly Link Application = Licence with { Id = "new", Status = LinkStatus.Proposed, Replaces = "old" };

    private static readonly Dictionary<string, Scenario> Obstacles = new()
    {
        ["the application's time is up"] = new(
            [Licence, Application with { ExpiresAt = Now }],
            "Link new was proposed until 2030-01-01T00:00:00Z, and is lapsing.",
            "Link new was proposed until 2030-01-01T00:00:00Z, and is lapsing."
        ),
        ["the replaced link does not exist"] = new(
            [Application],
            "Link old, which it replaces, is no longer licensed.",
            "Link new cannot be granted as it is filed: there is no link 'old'."
        ),
        ["the replaced link is retired"] = new(
            [Licence, Application, Licence with { Status = LinkStatus.Retired }],
            "Link old, which it replaces, is no longer licensed.",
            "Link new cannot be granted as it is filed: link old is retired, and only a licensed link can be replaced."
        ),
        ["the replaced link is itself an application"] = new(
            [Licence with { Status = LinkStatus.Proposed }, Application],
            "Link old, which it replaces, is no longer licensed.",
            "Link new cannot be granted as it is filed: link old is proposed, and only a licensed link can be replaced."
        ),
        ["the replaced link has been sold"] = new(
            [Licence, Application, Licence with { Licensee = "Two" }],
            "Link old, which it replaces, has passed to another licensee.",
            "Link new cannot be granted as it is filed: link old has passed to another licensee."
        ),
        ["the replaced link has been sold twice"] = new(
            [Licence, Application, Licence with { Licensee = "Two" }, Licence with { Licensee = "Three" }],
            "Link old, which it replaces, has passed to another licensee.",
            "Link new cannot be granted as it is filed: link old has passed to another licensee."
        ),
    };

    public static TheoryData<string> ObstacleNames => [.. Obstacles.Keys];

    [Theory]
    [MemberData(nameof(ObstacleNames))]
    public void The_queue_names_every_obstacle_for_which_a_grant_is_refused(string name)
    {
        var scenario = Obstacles[name];
        var events = EventsOf(scenario.Writes);

        Assert.Equal(scenario.InQueue, InQueue(events).Obstacle);
        Assert.Equal(scenario.Refusal, Refusal(events));
    }

    [Fact]
    public void Every_check_that_can_find_an_obstacle_has_a_scenario()
    {
        var facts = Obstacles.Values.Select(scenario => FactsOf(EventsOf(scenario.Writes))).ToList();
        var findingObstacles = LicensingChecks
            .All.Where(check => check.GetType().GetMethod(nameof(LicensingCheck.FindObstacle))!.DeclaringType != typeof(LicensingCheck))
            .ToList();

        Assert.NotEmpty(findingObstacles);
        Assert.All(findingObstacles, check => Assert.Contains(facts, application => check.FindObstacle(application) is not null));
    }

    [Fact]
    public void After_any_history_the_queue_has_an_obstacle_exactly_when_the_grant_is_refused()
    {
        var random = new Random(1);
        string?[] licensees = ["One", "Two", "Three", null];
        var refusals = 0;
        for (var round = 0; round < 200; round++)
        {
            var holders = random.GetItems(licensees, random.Next(1, 5));
            var isRetired = random.Next(6) == 0;
            var application = Application with
            {
                Licensee = random.GetItems(licensees, 1)[0],
                ExpiresAt = Now.AddSeconds(random.Next(-1, 9)),
            };
            List<Link> writes = [.. holders.Select(holder => Licence with { Licensee = holder })];
            writes.Insert(random.Next(1, writes.Count + 1), application);
            if (isRetired)
            {
                writes.Add(Licence with { Licensee = holders[^1], Status = LinkStatus.Retired });
            }

            var wasLost = holders[^1] != application.Licensee && holders.Contains(application.Licensee);
            var isBarred = isRetired || wasLost || application.ExpiresAt <= Now;
            var events = EventsOf(writes);

            Assert.Equal(isBarred, Refusal(events) is not null);
            Assert.Equal(isBarred, InQueue(events, eventsPerBatch: random.Next(1, 4)).Obstacle is not null);
            refusals += isBarred ? 1 : 0;
        }

        Assert.InRange(refusals, 40, 160);
    }

    [Theory]
    [InlineData(null, ExaminationOutcome.Harmful, "Link new stays proposed: it causes harm. ")]
    [InlineData("gone", ExaminationOutcome.NotEvaluated, "Link new stays proposed: it is not evaluated. new/a names the pattern gone")]
    public void A_grant_is_refused_with_the_causes_that_the_queue_shows(string? pattern, ExaminationOutcome outcome, string detail)
    {
        var rival = Make.Eastward("new", 0, pattern: pattern) with { Licensee = "Two" };
        var queued = InQueue(EventsOf([Licence, rival]));
        var answer = new ExaminationAnswer(queued.Examination, new(), []);

        var refusal = Assert.Throws<RefusalException>(() => GrantLink.Decide(rival, null, new() { Reason = "Asked" }, answer));
        var waived = GrantLink.Decide(rival, null, new() { Waiver = "Agreed with One" }, answer);

        Assert.Equal((outcome, null), (queued.Examination.Outcome, queued.Obstacle));
        Assert.Equal(409, refusal.Status);
        Assert.StartsWith(detail, refusal.Message);
        Assert.Equal(queued.Examination.Causes, refusal.Causes);
        Assert.Equal((LinkStatus.Licensed, "Agreed with One"), (waived.After.Status, waived.Reason));
        Assert.Equal((DecisionKind.Granted, outcome), (waived.Decision!.Kind, waived.Decision.Examination!.Outcome));
    }

    [Theory]
    [InlineData(1, 2, 3, 1)]
    [InlineData(null, 2, 3, 2)]
    [InlineData(null, null, 3, 3)]
    [InlineData(null, null, null, null)]
    public void A_licence_ends_as_the_grant_says_or_else_as_its_application_or_the_link_that_it_replaces(
        int? askedYears,
        int? ownYears,
        int? replacedYears,
        int? expectedYears
    )
    {
        var replaced = Licence with { ExpiresAt = After(replacedYears) };
        var application = Application with { ExpiresAt = After(ownYears) };
        var answer = new ExaminationAnswer(InQueue(EventsOf([replaced, application])).Examination, new(), []);

        var granted = GrantLink.Decide(application, replaced, new() { Reason = "Clear", ExpiresAt = After(askedYears) }, answer);

        Assert.Equal(application with { Status = LinkStatus.Licensed, ExpiresAt = After(expectedYears) }, granted.After);

        static DateTimeOffset? After(int? years) => years is null ? null : Now.AddYears(years.Value);
    }

    /// <summary>The first write of an id adds the link, and each later one changes it.</summary>
    private static List<FeedEvent> EventsOf(IEnumerable<Link> writes)
    {
        Dictionary<string, Link> stored = [];
        List<FeedEvent> events = [];
        foreach (var link in writes)
        {
            FeedEvent happened = stored.TryGetValue(link.Id, out var before)
                ? new LinkChanged
                {
                    Before = before,
                    After = link,
                    Reason = "",
                }
                : new LinkAdded { Link = link, Reason = "" };
            events.Add(happened with { Position = events.Count + 1 });
            stored[link.Id] = link;
        }

        return events;
    }

    private static Application InQueue(List<FeedEvent> events, int eventsPerBatch = 100)
    {
        var register = events.Chunk(eventsPerBatch).Aggregate(Register.Empty, (before, batch) => before.After(InputBatch.Of(batch)));
        return ReadApplications.Describe(register.FindApplication("new")!, Now, CancellationToken.None);
    }

    private static ApplicationFacts FactsOf(List<FeedEvent> events)
    {
        var streams = events.ToLookup(happened => StoredLink.LeftBy(happened).Id);
        return GrantLink.FactsOf(StoredLink.LeftBy(streams["new"].Last()), [.. streams["old"]], Now);
    }

    /// <summary>Null if the registry would go on to ask for the verdict.</summary>
    private static string? Refusal(List<FeedEvent> events)
    {
        var error = Record.Exception(() => GrantLink.CheckMayBeExamined(FactsOf(events), new() { Waiver = "No waiver lifts an obstacle" }));
        if (error is null)
        {
            return null;
        }

        Assert.Equal(409, Assert.IsType<RefusalException>(error).Status);
        return error.Message;
    }

    private sealed record Scenario(Link[] Writes, string InQueue, string Refusal);
}
