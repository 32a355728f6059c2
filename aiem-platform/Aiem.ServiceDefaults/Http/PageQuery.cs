using System.Buffers.Text;
using System.ComponentModel;
using System.Text;
using System.Text.Unicode;
using Marten;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Which page of a list is wanted. A cursor holds the last key seen, so paging neither skips nor repeats while the list changes.</summary>
public sealed record PageQuery
{
    public const int MostItems = 1000;

    private const int UsualItems = 100;

    [FromQuery(Name = "limit")]
    [Description("How many items at most: 1 to 1000, and 100 if absent.")]
    public int? Limit { get; init; }

    [FromQuery(Name = "cursor")]
    [Description("The `next` of the page before.")]
    public string? Cursor { get; init; }

    public int Size() =>
        Limit switch
        {
            null => UsualItems,
            >= 1 and <= MostItems => Limit.Value,
            _ => throw RefusalException.Invalid("limit", $"{Limit} is not between 1 and {MostItems}"),
        };

    /// <summary>The key after which the page starts, or "" for the first page.</summary>
    public string After() =>
        string.IsNullOrEmpty(Cursor) ? ""
        : Base64Url.IsValid(Cursor)
        && Base64Url.DecodeFromChars(Cursor) is [(byte)'>', .. var key]
        && Utf8.IsValid(key)
        && !key.Contains((byte)0)
            ? Encoding.UTF8.GetString(key)
        : throw NotACursor();

    /// <summary>For a list that is keyed by a position or a version.</summary>
    public long? AfterNumber() =>
        After() is not { Length: > 0 } key ? null
        : long.TryParse(key, out var number) && number >= 0 ? number
        : throw NotACursor();

    /// <param name="candidates">What follows the cursor, in order. One more than a page tells whether there is another.</param>
    public Page<TItem> ToPage<TRow, TItem>(IEnumerable<TRow> candidates, Func<TRow, string> keyOf, Func<TRow, TItem> itemOf)
    {
        var rows = candidates.Take(Size() + 1).ToList();
        return new()
        {
            Items = [.. rows.Take(Size()).Select(itemOf)],
            Next = rows.Count > Size() ? Base64Url.EncodeToString(Encoding.UTF8.GetBytes(">" + keyOf(rows[^2]))) : null,
        };
    }

    /// <summary>The documents that follow the cursor in order of id, byte by byte, whatever the database's own collation.</summary>
    public Task<IReadOnlyList<TDocument>> LoadAsync<TDocument>(IQuerySession session, SqlFilter filter, CancellationToken cancel) =>
        session.QueryAsync<TDocument>(
            $"where d.id collate \"C\" > ?{filter.Sql} order by d.id collate \"C\" limit ?",
            cancel,
            [After(), .. filter.Values, Size() + 1]
        );

    private static RefusalException NotACursor() => RefusalException.Invalid("cursor", "it is not the `next` of an earlier page");
}

/// <summary>Conditions on a list. A caller's values only ever go in as parameters.</summary>
public sealed record SqlFilter(string Sql, IReadOnlyList<object> Values)
{
    public static SqlFilter None { get; } = new("", []);

    /// <summary>Adds a condition, with the value in place of each ?, unless the value is null or empty.</summary>
    public SqlFilter And(string condition, object? value) =>
        value is null or "" or Array { Length: 0 }
            ? this
            : AndEach(condition, [.. Enumerable.Repeat(value, condition.Count(letter => letter == '?'))]);

    /// <summary>Adds a condition with a value of its own for each ?.</summary>
    public SqlFilter AndEach(string condition, IReadOnlyList<object> values) => new($"{Sql} and ({condition})", [.. Values, .. values]);
}
