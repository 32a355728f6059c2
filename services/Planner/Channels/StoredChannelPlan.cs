using Aiem.EventStore.Projections;
using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.Planning.Channels;

namespace Aiem.Planner.Channels;

/// <param name="Position">That of its last event, which is also its ETag.</param>
public sealed record StoredChannelPlan(string Id, ChannelPlan Plan, long Position) : IStreamDocument
{
    /// <summary>Jobs have their streams in the same store.</summary>
    public static string StreamOf(string name) => $"channel-plan/{name}";

    /// <summary>
    /// A user's plan or a built-in one. A user's wins, so a plan that a later release builds in changes nothing for them.
    /// </summary>
    public static async Task<StoredChannelPlan?> FindAsync(IQuerySession session, string name, CancellationToken cancel)
    {
        var stored = await session.LoadAsync<StoredChannelPlan>(StreamOf(name), cancel);
        if (stored is not null)
        {
            return stored;
        }

        return BuiltInPlans.Find(name) is { } builtIn ? new(StreamOf(name), builtIn, Position: 0) : null;
    }

    /// <summary>
    /// The channels that are listed, or those of the named plan. With neither, those of the imported plan, if there is one.
    /// </summary>
    public static async Task<IReadOnlyList<Channel>> ResolveAsync(IQuerySession session, ChannelChoice choice, CancellationToken cancel)
    {
        if (choice.Listed is not null)
        {
            return choice.Listed;
        }

        var stored = await FindAsync(session, choice.Name ?? ChannelPlan.ImportedName, cancel);
        if (stored is not null)
        {
            return stored.Plan.Channels;
        }

        if (choice.Name is null)
        {
            return [];
        }

        throw RefusalException.Invalid(
            "channels",
            $"there is no channel plan {PlainText.Quote(choice.Name)}. Name one that GET /channel-plans lists, or list the channels"
        );
    }
}
