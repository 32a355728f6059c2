namespace Aiem.Contracts;

/// <summary>One end of a link. Reports, alerts and routes name it <c>LINK/a</c> or <c>LINK/b</c>.</summary>
public readonly record struct LinkEnd(string LinkId, LinkSide Side)
{
    private const string SuffixA = "/a";
    private const string SuffixB = "/b";

    /// <exception cref="FormatException">The name does not end in /a or /b.</exception>
    public static LinkEnd Parse(string name)
    {
        if (!TryParse(name, out var end))
        {
            throw new FormatException($"{name} is not the end of a link, such as N-1/a.");
        }

        return end;
    }

    public static bool TryParse(string name, out LinkEnd end)
    {
        var isA = name.EndsWith(SuffixA, StringComparison.Ordinal);
        if (!isA && !name.EndsWith(SuffixB, StringComparison.Ordinal))
        {
            end = default;
            return false;
        }

        end = new(name[..^SuffixA.Length], isA ? LinkSide.A : LinkSide.B);
        return true;
    }

    /// <summary>The station at this end of its link.</summary>
    public Station StationOf(Link link) => Side is LinkSide.A ? link.A : link.B;

    public override string ToString() => LinkId + (Side is LinkSide.A ? SuffixA : SuffixB);
}
