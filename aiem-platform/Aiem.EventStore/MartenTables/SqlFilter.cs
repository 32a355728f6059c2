namespace Aiem.EventStore.MartenTables;

/// <summary>The conditions of a query, on <see cref="MartenColumns"/>. A caller's values only ever go in as parameters.</summary>
public sealed record SqlFilter(string Sql, IReadOnlyList<object> Values)
{
    public static SqlFilter None { get; } = new("", []);

    /// <summary>Adds a condition, with the value in place of each ?, unless the value is null or empty.</summary>
    public SqlFilter And(string condition, object? value)
    {
        if (value is null or "" or Array { Length: 0 })
        {
            return this;
        }

        var parameterCount = condition.Count(letter => letter == '?');
        return AndEach(condition, [.. Enumerable.Repeat(value, parameterCount)]);
    }

    /// <summary>Adds a condition with a value of its own for each ?.</summary>
    public SqlFilter AndEach(string condition, IReadOnlyList<object> values) => new($"{Sql} and ({condition})", [.. Values, .. values]);
}
