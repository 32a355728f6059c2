using System.Text;
using Aiem.Input.Json;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Reads why somebody decided as they did.</summary>
public static class Reasons
{
    private const int MaxLength = 4000;

    public static string Read(JsonFields fields) => ReadOptional(fields, "reason") ?? Missing(fields);

    public static string? ReadOptional(JsonFields fields, string name)
    {
        var text = fields.OptionalText(name);
        fields.Validator.Text(name, text, MaxLength);
        // A reason of invisible characters is none.
        return
            text?.EnumerateRunes().Any(letter => Rune.IsLetterOrDigit(letter) || Rune.IsPunctuation(letter) || Rune.IsSymbol(letter))
                is true
            ? text
            : null;
    }

    private static string Missing(JsonFields fields)
    {
        fields.Refuse("reason", "it is missing; the history needs to say why");
        return "";
    }
}
