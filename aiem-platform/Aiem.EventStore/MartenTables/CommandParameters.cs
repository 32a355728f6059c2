using Npgsql;

namespace Aiem.EventStore.MartenTables;

internal static class CommandParameters
{
    /// <summary>Gives the command its values for $1, $2 and so on.</summary>
    public static void AddValues(this NpgsqlCommand command, ReadOnlySpan<object> values)
    {
        foreach (var value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        }
    }
}
