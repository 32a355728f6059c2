using Aiem.EventStore.MartenTables;
using Aiem.ServiceDefaults.Http;
using Marten;

namespace Aiem.EventStore.Queries;

public static class DocumentPages
{
    /// <summary>The documents that follow the cursor in order of id, byte by byte, whatever the database's own collation.</summary>
    public static Task<IReadOnlyList<TDocument>> LoadAsync<TDocument>(
        this PageQuery page,
        IQuerySession session,
        SqlFilter filter,
        CancellationToken cancel
    ) =>
        session.QueryAsync<TDocument>(
            $"where {MartenColumns.OrdinalId} > ?{filter.Sql} order by {MartenColumns.OrdinalId} limit ?",
            cancel,
            [page.After(), .. filter.Values, page.Size() + 1]
        );
}
