using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.Planning.Channels;

namespace Aiem.Planner.Channels;

public static class ChannelPlanRoutes
{
    public static void Map(RouteGroupBuilder plans)
    {
        plans
            .MapGet("", ListAsync)
            .Reflects(Feeds.Plans)
            .Named("listChannelPlans", "The built-in channel plans and the users' own, in order of name.");
        plans
            .MapGet("/{name}", ReadAsync)
            .Reflects(Feeds.Plans)
            .Named("getChannelPlan", "One channel plan.")
            .Refuses(StatusCodes.Status404NotFound);
        plans
            .MapPut("/{name}", PutAsync)
            .Named("putChannelPlan", "Adds or replaces a channel plan. The built-in ones cannot be changed.")
            .Needs(Access.Regulate)
            .AcceptsJson<ChannelPlan>()
            .Produces<ChannelPlan>()
            .Produces<ChannelPlan>(StatusCodes.Status201Created)
            .Refuses(StatusCodes.Status409Conflict, StatusCodes.Status412PreconditionFailed);
    }

    private static async Task<Page<ChannelPlan>> ListAsync([AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel)
    {
        var after = page.After();
        var own = await session.Query<StoredChannelPlan>().ToListAsync(cancel);
        var plans = own.Select(stored => stored.Plan)
            .UnionBy(BuiltInPlans.All, plan => plan.Name)
            .Where(plan => string.CompareOrdinal(plan.Name, after) > 0);
        return page.ToPage(plans.OrderBy(plan => plan.Name, StringComparer.Ordinal), plan => plan.Name, plan => plan);
    }

    private static async Task<ChannelPlan> ReadAsync(string name, HttpContext http, IQuerySession session)
    {
        var stored = await StoredChannelPlan.FindAsync(session, name, http.RequestAborted)
            ?? throw RefusalException.NotFound($"There is no channel plan {PlainText.Quote(name)}.");
        http.Response.Headers.ETag = Versions.ETag(stored.Position);
        return stored.Plan;
    }

    private static async Task<IResult> PutAsync(string name, HttpContext http, CommandRunner commands)
    {
        var plan = await http.ReadJsonAsync(fields => PlanJson.ReadChannelPlan(fields, name));
        return await commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            var stored = await StoredChannelPlan.FindAsync(transaction.Session, name, http.RequestAborted);
            if (stored is { Plan.BuiltIn: true })
            {
                throw RefusalException.Conflict($"{stored.Plan.Name} is built in, and cannot be changed. Give your plan another name.");
            }

            Versions.CheckIfMatch(http, stored?.Position, $"Channel plan {name}", required: false);
            if (stored is not null && AiemJson.SameContent(stored.Plan, plan))
            {
                return Reply.Ok(plan, stored.Position);
            }

            var position = transaction.Append(StoredChannelPlan.StreamOf(name), new ChannelPlanSet { Plan = plan });
            return stored is null ? Reply.Created("channel-plans", name, plan, position) : Reply.Ok(plan, position);
        });
    }
}
