using System.Net.Sockets;
using System.Web;
using Aiem.ServiceDefaults.Settings;
using Npgsql;

namespace Aiem.EventStore.Setup;

public static class PostgresAddress
{
    public const string Expected = "a connection string such as Host=db;Database=aiem;Username=aiem;Password=…, or a postgres:// address";

    public static NpgsqlConnectionStringBuilder From(ServiceSettings settings) => settings.Parse("Postgres", Parse, Expected);

    /// <summary>Takes Npgsql's own form, or the URL that PostgreSQL's tools take. Null if it is neither.</summary>
    public static NpgsqlConnectionStringBuilder? Parse(string text)
    {
        try
        {
            var isUrl = Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "postgres" or "postgresql";
            var parsed = isUrl ? FromUrl(uri!) : new NpgsqlConnectionStringBuilder(text);
            return string.IsNullOrEmpty(parsed.Host) ? null : parsed;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or KeyNotFoundException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>One sentence on why the database cannot be used. It never holds the password.</summary>
    public static StartupException Unusable(NpgsqlConnectionStringBuilder address, Exception error)
    {
        var cause = error.GetBaseException() switch
        {
            PostgresException refusal => refusal.MessageText,
            TimeoutException or OperationCanceledException => "it did not answer in time",
            SocketException socket => socket.Message.ToLowerInvariant(),
            var other => other.Message,
        };
        return new($"The database at {address.Host}:{address.Port} cannot be reached or used: {cause.TrimEnd('.')}.", error);
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri uri)
    {
        var user = uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var database = Uri.UnescapeDataString(uri.AbsolutePath.Trim('/'));
        var address = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : NpgsqlConnection.DefaultPort,
            Database = database.Length > 0 ? database : null,
            Username = user[0].Length > 0 ? user[0] : null,
            Password = user.ElementAtOrDefault(1),
        };
        var options = HttpUtility.ParseQueryString(uri.Query);
        foreach (var name in options.AllKeys.OfType<string>())
        {
            var value = options[name];
            if (name is "sslmode")
            {
                // PostgreSQL's verify-full is Npgsql's VerifyFull.
                value = value?.Replace("-", "", StringComparison.Ordinal);
            }

            address[name] = value;
        }

        return address;
    }
}
