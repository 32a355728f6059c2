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
                (
                    [Description("An ISO 8601 time. The beginning if absent.")] string? from,
                    [Description("An ISO 8601 time. The present if absent.")] string? to,
                    [AsParameters] PageQuery page,
                    AsOfReader asOfReader,
                    CancellationToken cancel
                ) => ListAsync(asOfReader, eventTypes, stateAfter, ParsePeriod(from, to), page, cancel)
            )
            .Named($"compare{char.ToUpperInvariant(things[0])}{things[1..]}", $"How the {things} differ between two times, field by field.")
            .WithTags("audit")
            .Needs(Access.ReadEverything);

    private static Period ParsePeriod(string? from, string? to)
    {
        var start = from is null ? DateTimeOffset.UnixEpoch : AsOf.Parse(nameof(from), from);
        var end = to is null ? DateTimeOffset.MaxValue : AsOf.Parse(nameof(to), to);
        if (from is not null && end < start)
        {
            throw RefusalException.Invalid(nameof(to), $"it is earlier than {nameof(from)}");
        }

        return new(start, end);
    }

    private static async Task<Page<Difference<T>>> ListAsync<T>(
        AsOfReader reader,
        Type[] eventTypes,
        Func<FeedEvent, T?> stateAfter,
        Period period,
        PageQuery page,
        CancellationToken cancel
    )
        where T : class
    {
        // What was changed and changed back is no difference, so one page of streams may not fill a page of differences.
        List<Difference<T>> differences = [];
        var size = page.Size();
        var cursor = page.Cursor;
        do
        {
            var streams = await reader.ListAsync(
                eventTypes,
                period.End,
                AsOfReader.Since(period.Start),
                page with
                {
                    Cursor = cursor,
                },
                cancel
            );
            var atEnd = page.ToPage(streams, stream => stream.Id, stream => stream);
            var atStart = await reader.LoadAsync(eventTypes, period.Start, [.. atEnd.Items.Select(stream => stream.Id)], cancel);
            var statesAtStart = atStart.ToDictionary(stream => stream.Id, stream => stateAfter(stream.Event));
            foreach (var (id, lastEvent) in atEnd.Items)
            {
                if (Compare(id, statesAtStart.GetValueOrDefault(id), stateAfter(lastEvent)) is { } difference)
                {
                    differences.Add(difference);
                }
            }

            cursor = atEnd.Next;
        } while (cursor is not null && differences.Count <= size);

        return page.ToPage(differences, difference => difference.Id, difference => difference);
    }

    /// <summary>Null if they are the same.</summary>
    private static Difference<T>? Compare<T>(string id, T? before, T? after)
        where T : class
    {
        if (AiemJson.SameContent(before, after))
        {
            return null;
        }

        return new()
        {
            Id = id,
            Before = before,
            After = after,
            Changes = before is null || after is null ? [] : FieldChanges.Between(before, after),
        };
    }

    private readonly record struct Period(DateTimeOffset Start, DateTimeOffset End);
}
