using System.Text;

namespace Aiem.Formats.Cells;

internal static class Headings
{
    private const string Accented = "áàâäéèêëíìîïóòôöúùûüñº´’′”″";
    private const string Plain = "aaaaeeeeiiiioooouuuun°'''\"\"";

    /// <summary>A heading or a sheet's name without what people vary: case, accents, spaces and punctuation.</summary>
    public static string Key(string? heading)
    {
        var key = new StringBuilder();
        foreach (var written in (heading ?? "").ToLowerInvariant())
        {
            var accent = Accented.IndexOf(written);
            var letter = accent >= 0 ? Plain[accent] : written;
            if (char.IsLetterOrDigit(letter) || letter is '°' or '\'' or '"' or '=' or '~')
            {
                key.Append(letter);
            }
        }

        return key.Replace("''", "\"").ToString();
    }
}
