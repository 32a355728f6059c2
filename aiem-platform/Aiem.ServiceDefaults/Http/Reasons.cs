using System.Text;
using Aiem.Input.Json;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Reads why somebody decided as they did.</summary>
public static class Reasons
{
    private const int MaxLength = 4000;

    public static string Read(JsonFields fields)
    {
        var reason = ReadOptional(fields, "reason");
        if (reason is null)
        {
            fields.Refuse("reason", "it is missing; the history needs to say why");
        }

        return reason ?? "";
    }

    /// <summary>Null if it is absent, or has no visible character.</summary>
    public static string? ReadOptional(JsonFields fields, string name)
    {
        var text = fields.OptionalText(name);
        fields.Validator.Text(name, text, MaxLength);
        return text is not null && text.EnumerateRunes().Any(IsVisible) ? text : null;
    }

    private static bool IsVisible(Rune letter) => Rune.IsLetterOrDigit(letter) || Rune.IsPunctuation(letter) || Rune.IsSymbol(letter);
}
