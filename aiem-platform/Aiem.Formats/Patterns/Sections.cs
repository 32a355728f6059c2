using System.Text.RegularExpressions;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>Reads cuts that each have a heading with a count, and then that many lines of an angle and a value.</summary>
internal static class Sections
{
    /// <param name="lines">From the first heading.</param>
    /// <param name="heading">Has the group count.</param>
    /// <param name="open">Makes the cut of a heading on a line.</param>
    public static void Read(List<Line> lines, PatternFile file, Draft draft, Regex heading, Func<Match, int, DraftCut> open)
    {
        List<(DraftCut Cut, string Promised)> cuts = [];
        foreach (var (number, text) in lines)
        {
            if (char.IsAsciiLetter(text[0]) && heading.Match(text) is { Success: true } match)
            {
                cuts.Add((open(match, number), match.Groups["count"].Value.TrimStart('0')));
            }
            else if (PatternFile.Cells(text) is [var angle, var value])
            {
                cuts[^1].Cut.Samples.Add(new(file.Number(angle, number, "the angle"), file.Number(value, number, "the value"), number));
            }
            else if (text.ToUpperInvariant() is not ("END" or "EOF"))
            {
                file.Refuse(number, $"expected an angle and a value, but found {PlainText.Quote(text)}");
            }
        }

        foreach (
            var (cut, promised) in file.IsRefused
                ? []
                : cuts.Where(section => section.Promised is not "" && section.Promised != $"{section.Cut.Samples.Count}")
        )
        {
            file.Refuse(cut.Line, $"it promises {PlainText.Shorten(promised)} points, but the cut has {cut.Samples.Count}");
        }

        draft.Cuts.AddRange(cuts.Where(section => section.Cut.Samples.Count > 0).Select(section => section.Cut));
    }
}
