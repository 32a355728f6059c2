using Aiem.Formats.Json;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Reads why somebody decided as they did.</summary>
public static class Reasons
{
    private const int Longest = 4000;

    public static string Read(JsonFields fields) => ReadOptional(fields, "reason") ?? Missing(fields);

    public static string? ReadOptional(JsonFields fields, string name)
    {
        var text = fields.OptionalText(name);
        fields.Checker.Text(name, text, Longest);
        return text;
    }

    private static string Missing(JsonFields fields)
    {
        fields.Refuse("reason", "it is missing; the history needs to say why");
        return "";
    }
}
