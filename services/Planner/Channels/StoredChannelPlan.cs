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

    /// <summary>A user's plan or a built-in one. A user's wins, so a plan that a later release builds in changes nothing for them.</summary>
    public static async Task<StoredChannelPlan?> FindAsync(IQuerySession session, string name, CancellationToken cancel) =>
        await session.LoadAsync<StoredChannelPlan>(StreamOf(name), cancel)
        ?? (BuiltInPlans.Find(name) is { } plan ? new(StreamOf(name), plan, 0) : null);

    public static async Task<IReadOnlyList<Channel>> ResolveAsync(IQuerySession session, ChannelChoice choice, CancellationToken cancel) =>
        choice.Listed
        ?? (await FindAsync(session, choice.Name ?? ChannelPlan.ImportedName, cancel))?.Plan.Channels
        ?? (
            choice.Name is null
                ? []
                : throw RefusalException.Invalid(
                    "channels",
                    $"there is no channel plan {PlainText.Quote(choice.Name)}. Name one that GET /channel-plans lists, or list the channels"
                )
        );
}
