namespace Aiem.ServiceDefaults.Settings;

/// <summary>The <c>Aiem</c> section of the configuration. Reading a missing or wrong setting stops the start, with its name.</summary>
public sealed class ServiceSettings(IConfiguration configuration)
{
    private const int MinSecretLength = 16;

    public Uri RabbitMq => Parse("RabbitMq", ParseBroker, "an address such as amqp://user:password@host:5672/");

    public string ServiceSecret => Secret("ServiceSecret");

    /// <summary>How long a read waits for the position in its <c>atLeast</c>.</summary>
    public TimeSpan MaxWait => TimeSpan.FromSeconds(Number("LongestWaitSeconds", defaultValue: 300));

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
            text => text.Length >= MinSecretLength && text.All(letter => letter is > ' ' and <= '~') ? text : null,
            $"at least {MinSecretLength} ASCII characters, with no spaces"
        );

    public int Number(string name, int defaultValue)
    {
        if (Text(name) is not { } text)
        {
            return defaultValue;
        }

        if (!int.TryParse(text, out var number) || number <= 0)
        {
            throw new StartupException($"The setting {Variable(name)} is not valid: it must be a whole number above 0.");
        }

        return number;
    }

    /// <summary>As <see cref="Parse"/>, but null if it is not set.</summary>
    public T? ParseOptional<T>(string name, Func<string, T?> parse, string expected)
        where T : class => Text(name) is null ? null : Parse(name, parse, expected);

    /// <param name="parse">Gives null for a text that is not valid.</param>
    /// <param name="expected">What the setting must be, in words for the operator.</param>
    public T Parse<T>(string name, Func<string, T?> parse, string expected)
        where T : class
    {
        if (Text(name) is not { } text)
        {
            throw new StartupException($"The setting {Variable(name)} is missing: it must be {expected}.");
        }

        return parse(text) ?? throw new StartupException($"The setting {Variable(name)} is not valid: it must be {expected}.");
    }
}
