using System.Buffers.Text;
using System.ComponentModel;
using System.Text;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Which page of a list is wanted. A cursor holds the last key seen, so paging neither skips nor repeats while the list changes.</summary>
public sealed record PageQuery
{
    public const int MaxItems = 1000;

    private const int DefaultItems = 100;
    private const char CursorPrefix = '>';

    [FromQuery(Name = "limit")]
    [Description("How many items at most: 1 to 1000, and 100 if absent.")]
    public int? Limit { get; init; }

    [FromQuery(Name = "cursor")]
    [Description("The `next` of the page before.")]
    public string? Cursor { get; init; }

    public int Size() =>
        Limit switch
        {
            null => DefaultItems,
            >= 1 and <= MaxItems => Limit.Value,
            _ => throw RefusalException.Invalid("limit", $"{Limit} is not between 1 and {MaxItems}"),
        };

    /// <summary>The key after which the page starts, or "" for the first page.</summary>
    public string After()
    {
        if (string.IsNullOrEmpty(Cursor))
        {
            return "";
        }

        if (!Base64Url.IsValid(Cursor))
        {
            throw NotACursor();
        }

        var bytes = Base64Url.DecodeFromChars(Cursor);
        var text = Encoding.UTF8.GetString(bytes);
        if (!Utf8.IsValid(bytes) || !text.StartsWith(CursorPrefix) || text.Contains('\0'))
        {
            throw NotACursor();
        }

        return text[1..];
    }

    /// <summary>For a list that is keyed by a position or a version.</summary>
    public long? AfterNumber()
    {
        var key = After();
        if (key.Length == 0)
        {
            return null;
        }

        if (!long.TryParse(key, out var number) || number < 0)
        {
            throw NotACursor();
        }

        return number;
    }

    /// <param name="candidates">What follows the cursor, in order. One more than a page tells whether there is another.</param>
    public Page<TItem> ToPage<TRow, TItem>(IEnumerable<TRow> candidates, Func<TRow, string> keyOf, Func<TRow, TItem> itemOf)
    {
        var size = Size();
        var rows = candidates.Take(size + 1).ToList();
        return new() { Items = [.. rows.Take(size).Select(itemOf)], Next = rows.Count > size ? CursorAfter(keyOf(rows[size - 1])) : null };
    }

    private static string CursorAfter(string key) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(CursorPrefix + key));

    private static RefusalException NotACursor() => RefusalException.Invalid("cursor", "it is not the `next` of an earlier page");
}
