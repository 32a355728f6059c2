using System.ComponentModel;
using Aiem.Input.Json;

namespace Aiem.InterferenceEngine.Rules;

public static class RuleRoutes
{
    // A victim's name always has a slash, so this stream is nobody else's.
    public const string Stream = "rules";

    /// <summary>Null if nothing differs. The first rules are recorded even if they equal the default, since somebody has now chosen them.</summary>
    public static RulesChanged? Decide(RulesChanged? last, RuleSet rules) =>
        last is not null && AiemJson.SameContent(last.Rules, rules) ? null : new() { Rules = rules };

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/rules", async (HttpContext http, IQuerySession session) =>
            {
                var last = await LastAsync(session, AsOf.Of(http), http.RequestAborted);
                return Versions.Answer(http, last?.Rules ?? RuleSet.Default, last?.Position ?? 0);
            })
            .Named("getRules", "The rule set. Its ETag is \"0\" until one has been set.")
            .WithTags("rules")
            .Needs(Access.ReadEverything)
            .TakesAsOf()
            .Produces<RuleSet>()
            .Reflects(Feeds.Rules);

        api.MapGet("/rules/defaults", ([Description("freeSpace, unless it is p452.")] string? method) => method is null or "freeSpace"
                    ? new RuleSet { FreeSpace = new() }
                : method is "p452"
                    ? new RuleSet
                    {
                        Method = AnalysisMethod.P452,
                        FreeSpace = new(),
                        P452 = new(),
                    }
                : throw RefusalException.Invalid(nameof(method), "only freeSpace and p452 have defaults"))
            .Named("getDefaultRules", "A method, with every figure that holds where a rule set gives none.")
            .WithTags("rules")
            .Needs(Access.ReadEverything);

        api.MapChanges("rules", [typeof(RulesChanged)], happened => ((RulesChanged)happened).Rules).Reflects(Feeds.Rules);

        api.MapPut("/rules", async (HttpContext http, CommandRunner commands) =>
            {
                var rules = await http.ReadJsonAsync(RulesJson.Read);
                return await commands.RunAsync(http, Feeds.Rules, async transaction =>
                {
                    var last = await LastAsync(transaction.Session, time: null, http.RequestAborted);
                    Versions.CheckIfMatch(http, last?.Position ?? 0, "The rule set", required: false);
                    return Reply.Ok(rules, Decide(last, rules) is { } changed ? transaction.Append(Stream, changed) : last?.Position);
                });
            })
            .Named("putRules", "Replaces the rule set, and so has every receiver judged again.")
            .WithTags("rules")
            .Needs(Access.Regulate)
            .AcceptsJson<RuleSet>()
            .Produces<RuleSet>()
            .Refuses(StatusCodes.Status412PreconditionFailed);
    }

    private static async Task<RulesChanged?> LastAsync(IQuerySession session, DateTimeOffset? time, CancellationToken cancel) =>
        (await session.Events.FetchStreamAsync(Stream, token: cancel))
            .Select(stored => (RulesChanged)stored.Data)
            .LastOrDefault(changed => !(changed.At > time));
}
