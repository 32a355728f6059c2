namespace Aiem.EventStore.MartenTables;

/// <summary>An index on a table of documents, in SQL.</summary>
/// <param name="Alias">The documents' alias.</param>
/// <param name="KeysSql">The columns or expressions, on the unqualified names in <see cref="MartenColumns"/>.</param>
/// <param name="WhereSql">Null to index every document.</param>
public sealed record DocumentIndex(string Name, string Alias, string KeysSql, string? WhereSql = null)
{
    /// <summary>The index that pages in order of id need.</summary>
    public static DocumentIndex ById(string name, string alias) => new(name, alias, MartenColumns.UnqualifiedOrdinalId);

    internal string CreateSql(string schema)
    {
        var create = $"create index if not exists {Name} on {schema}.mt_doc_{Alias} ({KeysSql})";
        return WhereSql is null ? create : $"{create} where {WhereSql}";
    }
}
