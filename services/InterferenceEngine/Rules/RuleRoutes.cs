using System.ComponentModel;
using Aiem.Input.Json;

namespace Aiem.InterferenceEngine.Rules;

public static class RuleRoutes
{
    // An alert's stream always has a slash in its name, so none can clash with this one.
    public const string Stream = "rules";

    /// <summary>
    /// Null if nothing differs. The first rules are recorded even if they equal the default, since somebody has now chosen them.
    /// </summary>
    public static RulesChanged? Decide(RulesChanged? last, RuleSet rules)
    {
        if (last is not null && AiemJson.SameContent(last.Rules, rules))
        {
            return null;
        }

        return new() { Rules = rules };
    }

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/rules", GetAsync)
            .Named("getRules", "The rule set. Its ETag is \"0\" until one has been set.")
            .WithTags("rules")
            .Needs(Access.ReadEverything)
            .TakesAsOf()
            .Produces<RuleSet>()
            .Reflects(Feeds.Rules);

        api.MapGet("/rules/defaults", GetDefaults)
            .Named("getDefaultRules", "A method, with every figure that holds where a rule set gives none.")
            .WithTags("rules")
            .Needs(Access.ReadEverything);

        api.MapChanges("rules", [typeof(RulesChanged)], happened => ((RulesChanged)happened).Rules).Reflects(Feeds.Rules);

        api.MapPut("/rules", PutAsync)
            .Named("putRules", "Replaces the rule set, and so has every receiver judged again.")
            .WithTags("rules")
            .Needs(Access.Regulate)
            .AcceptsJson<RuleSet>()
            .Produces<RuleSet>()
            .Refuses(StatusCodes.Status412PreconditionFailed);
    }

    private static async Task<IResult> GetAsync(HttpContext http, IQuerySession session)
    {
        var last = await FindLastAsync(session, AsOf.Of(http), http.RequestAborted);
        return Versions.Answer(http, last?.Rules ?? RuleSet.Default, last?.Position ?? 0);
    }

    private static RuleSet GetDefaults([Description("freeSpace, unless it is p452.")] string? method) =>
        method switch
        {
            null or "freeSpace" => new() { FreeSpace = new() },
            "p452" => new()
            {
                Method = AnalysisMethod.P452,
                FreeSpace = new(),
                P452 = new(),
            },
            _ => throw RefusalException.Invalid(nameof(method), "only freeSpace and p452 have defaults"),
        };

    private static async Task<IResult> PutAsync(HttpContext http, CommandRunner commands)
    {
        var rules = await http.ReadJsonAsync(RulesJson.Read);
        return await commands.RunAsync(http, Feeds.Rules, async transaction =>
        {
            var last = await FindLastAsync(transaction.Session, asOf: null, http.RequestAborted);
            Versions.CheckIfMatch(http, last?.Position ?? 0, "The rule set", required: false);
            if (Decide(last, rules) is not { } changed)
            {
                return Reply.Ok(rules, last?.Position);
            }

            var position = transaction.Append(Stream, changed);
            return Reply.Ok(rules, position);
        });
    }

    private static async Task<RulesChanged?> FindLastAsync(IQuerySession session, DateTimeOffset? asOf, CancellationToken cancel)
    {
        var stream = await session.Events.FetchStreamAsync(Stream, token: cancel);
        return stream.Select(stored => (RulesChanged)stored.Data).LastOrDefault(changed => asOf is null || changed.At <= asOf);
    }
}
