using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Aiem.EventStore.Events;

/// <summary>
/// An event's link in its feed's chain: SHA-256 over the previous hash, in hexadecimal, and the event as its feed shows it,
/// less its own hash, in the canonical JSON of RFC 8785. So anyone can check a feed, and PostgreSQL may reorder keys at will.
/// </summary>
public static class EventHash
{
    // The characters that JSON escapes with a letter, and those letters.
    private const string ShortEscaped = "\"\\\b\t\n\f\r";
    private const string ShortEscapeLetters = "\"\\btnfr";

    /// <summary>The previous hash of a feed's first event.</summary>
    public static readonly string Origin = new('0', 64);

    private static readonly SearchValues<char> Escaped = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(code => (char)code),
        '"',
        '\\',
    ]);

    public static string Of(string previousHash, FeedEvent happened) => Chain(previousHash, Canonical(happened));

    public static string Chain(string previousHash, string canonical) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(previousHash + canonical)));

    public static string Canonical(FeedEvent happened) =>
        Canonical(EventNames.Of(happened.GetType()), JsonSerializer.SerializeToElement(happened, happened.GetType(), AiemJson.Options));

    public static string Canonical(string type, JsonElement happened)
    {
        var text = new StringBuilder(1024);
        var fields = FieldsOf(happened).Where(field => field.Name is not ("hash" or "type"));
        WriteObject(text, fields.Append(("type", JsonSerializer.SerializeToElement(type))));
        return text.ToString();
    }

    private static IEnumerable<(string Name, JsonElement Value)> FieldsOf(JsonElement value) =>
        value.EnumerateObject().Select(field => (field.Name, field.Value));

    private static void Write(StringBuilder text, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                WriteObject(text, FieldsOf(value));
                break;
            case JsonValueKind.Array:
                WriteArray(text, value);
                break;
            case JsonValueKind.String:
                WriteString(text, value.GetString()!);
                break;
            case JsonValueKind.Number:
                text.Append(Number(value.GetDouble()));
                break;
            default:
                text.Append(value.GetRawText());
                break;
        }
    }

    private static void WriteArray(StringBuilder text, JsonElement array)
    {
        text.Append('[');
        var separator = "";
        foreach (var item in array.EnumerateArray())
        {
            text.Append(separator);
            Write(text, item);
            separator = ",";
        }

        text.Append(']');
    }

    private static void WriteObject(StringBuilder text, IEnumerable<(string Name, JsonElement Value)> fields)
    {
        text.Append('{');
        var separator = "";
        foreach (var (name, value) in fields.OrderBy(field => field.Name, StringComparer.Ordinal))
        {
            text.Append(separator);
            WriteString(text, name);
            text.Append(':');
            Write(text, value);
            separator = ",";
        }

        text.Append('}');
    }

    private static void WriteString(StringBuilder text, ReadOnlySpan<char> value)
    {
        text.Append('"');
        var at = value.IndexOfAny(Escaped);
        while (at >= 0)
        {
            text.Append(value[..at]);
            WriteEscape(text, value[at]);
            value = value[(at + 1)..];
            at = value.IndexOfAny(Escaped);
        }

        text.Append(value).Append('"');
    }

    private static void WriteEscape(StringBuilder text, char character)
    {
        text.Append('\\');
        var index = ShortEscaped.IndexOf(character);
        if (index >= 0)
        {
            text.Append(ShortEscapeLetters[index]);
        }
        else
        {
            text.Append($"u{(int)character:x4}");
        }
    }

    /// <summary>As ECMAScript prints it: the shortest digits that give the number back, with an exponent only outside 1e-6 to 1e21.</summary>
    private static string Number(double value)
    {
        // Adding zero turns -0 into 0.
        var shortest = (value + 0.0).ToString(CultureInfo.InvariantCulture);
        if (!shortest.Contains('E'))
        {
            return shortest;
        }

        var parts = shortest.Split('E');
        var exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        if (exponent is >= -6 and < 21)
        {
            return decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture);
        }

        return $"{parts[0]}e{exponent:+0;-0}";
    }
}
