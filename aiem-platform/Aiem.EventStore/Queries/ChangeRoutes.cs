using System.ComponentModel;
using Aiem.Input.Json;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Queries;

/// <summary>What differs between two times.</summary>
public static class ChangeRoutes
{
    /// <param name="things">Such as "links".</param>
    /// <param name="stateAfter">What an event leaves, or null if it leaves nothing.</param>
    public static RouteHandlerBuilder MapChanges<T>(
        this RouteGroupBuilder api,
        string things,
        Type[] eventTypes,
        Func<FeedEvent, T?> stateAfter
    )
        where T : class =>
        api.MapGet(
                $"/changes/{things}",
                async (
                    [Description("An ISO 8601 time. The beginning if absent.")] string? from,
                    [Description("An ISO 8601 time. The present if absent.")] string? to,
                    [AsParameters] PageQuery page,
                    AsOfReader asOfReader,
                    CancellationToken cancel
                ) =>
                {
                    var start = from is null ? DateTimeOffset.UnixEpoch : AsOf.Parse(nameof(from), from);
                    var end = to is null ? DateTimeOffset.MaxValue : AsOf.Parse(nameof(to), to);
                    if (from is not null && end < start)
                    {
                        throw RefusalException.Invalid(nameof(to), $"it is earlier than {nameof(from)}");
                    }

                    // What was changed and changed back is no difference, so one page of streams may not fill a page of these.
                    List<Difference<T>> found = [];
                    var part = page;
                    while (part is not null && found.Count <= page.Size())
                    {
                        var touched = page.ToPage(
                            await asOfReader.ListAsync(eventTypes, end, AsOfReader.Since(start), part, cancel),
                            last => last.Id,
                            last => last
                        );
                        var before = await asOfReader.LoadAsync(eventTypes, start, [.. touched.Items.Select(last => last.Id)], cancel);
                        found.AddRange(
                            touched
                                .Items.LeftJoin(
                                    before,
                                    last => last.Id,
                                    first => first.Id,
                                    (last, first) =>
                                        Compare(last.Id, first is null ? null : stateAfter(first.Event), stateAfter(last.Event))
                                )
                                .OfType<Difference<T>>()
                        );
                        part = touched.Next is null ? null : page with { Cursor = touched.Next };
                    }

                    return page.ToPage(found, difference => difference.Id, difference => difference);
                }
            )
            .Named($"compare{char.ToUpperInvariant(things[0])}{things[1..]}", $"How the {things} differ between two times, field by field.")
            .WithTags("audit")
            .Needs(Access.ReadEverything);

    /// <summary>Null if they are the same.</summary>
    private static Difference<T>? Compare<T>(string id, T? before, T? after)
        where T : class =>
        AiemJson.SameContent(before, after)
            ? null
            : new()
            {
                Id = id,
                Before = before,
                After = after,
                Changes = before is null || after is null ? [] : FieldChanges.Between(before, after),
            };
}
