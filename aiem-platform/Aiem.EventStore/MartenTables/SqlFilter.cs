namespace Aiem.EventStore.MartenTables;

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
