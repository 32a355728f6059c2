using Npgsql;

namespace Aiem.ServiceDefaults.Hosting;

/// <summary>A service cannot start. The message is one plain sentence for the operator.</summary>
public sealed class StartupException(string message, Exception? inner = null) : Exception(message, inner);

/// <summary>The <c>Aiem</c> section of the configuration. Reading a missing or wrong setting stops the start, with its name.</summary>
public sealed class ServiceSettings(IConfiguration configuration)
{
    private const int ShortestSecret = 16;

    public NpgsqlConnectionStringBuilder Postgres => Parse("Postgres", PostgresAddress.Parse, PostgresAddress.Expected);

    public Uri RabbitMq => Parse("RabbitMq", ParseBroker, "an address such as amqp://user:password@host:5672/");

    public string ServiceSecret => Secret("ServiceSecret");

    /// <summary>How long a read waits for the position in its <c>atLeast</c>.</summary>
    public TimeSpan LongestWait => TimeSpan.FromSeconds(Number("LongestWaitSeconds", usual: 300));

    public static Uri? ParseBroker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "amqp" or "amqps" ? uri : null;

    public static Uri? ParseWebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" ? uri : null;

    /// <summary>The name of the environment variable that holds a setting.</summary>
    public static string Variable(string name) => $"Aiem__{name.Replace(":", "__", StringComparison.Ordinal)}";

    public Uri AddressOf(string service) =>
        Parse($"Services:{service.Replace('-', '_')}", ParseWebAddress, "an address such as http://host:8080");

    /// <summary>Null if it is not set.</summary>
    public string? Text(string name) => configuration[$"Aiem:{name}"] is { Length: > 0 } text ? text : null;

    public string Secret(string name) =>
        Parse(
            name,
            text => text.Length >= ShortestSecret && text.All(letter => letter is > ' ' and <= '~') ? text : null,
            $"at least {ShortestSecret} ASCII characters, with no spaces"
        );

    public int Number(string name, int usual) =>
        Text(name) is not { } text ? usual
        : int.TryParse(text, out var number) && number > 0 ? number
        : throw new StartupException($"The setting {Variable(name)} is not valid: it must be a whole number above 0.");

    public T Parse<T>(string name, Func<string, T?> parse, string expected)
        where T : class =>
        Text(name) is not { } text
            ? throw new StartupException($"The setting {Variable(name)} is missing: it must be {expected}.")
            : parse(text) ?? throw new StartupException($"The setting {Variable(name)} is not valid: it must be {expected}.");
}
