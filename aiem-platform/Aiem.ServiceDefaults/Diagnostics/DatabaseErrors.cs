using System.Data.Common;

namespace Aiem.ServiceDefaults.Diagnostics;

public static class DatabaseErrors
{
    /// <summary>Whether an error means that the database is away, so that trying again may help.</summary>
    public static bool IsOutage(Exception? error) =>
        error is not null && (error is DbException { IsTransient: true } || IsOutage(error.InnerException));
}
