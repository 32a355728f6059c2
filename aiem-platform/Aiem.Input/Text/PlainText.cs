namespace Aiem.Input.Text;

/// <summary>Makes users' text safe to show in a message or on a terminal.</summary>
public static class PlainText
{
    private const int MaxQuoteLength = 60;

    public static string OneLine(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    public static string Shorten(string text) =>
        text.Length <= MaxQuoteLength ? text : string.Concat(text.EnumerateRunes().Take(MaxQuoteLength)) + "…";

    public static string Quote(string text) => $"'{Shorten(text)}'";

    /// <summary>"a, b or c".</summary>
    public static string OneOf(IEnumerable<string> choices)
    {
        var all = choices.ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} or {all[^1]}";
    }

    /// <summary>"1 link", "1,200 links".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
