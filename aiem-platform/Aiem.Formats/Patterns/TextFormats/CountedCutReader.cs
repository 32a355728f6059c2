using System.Text.RegularExpressions;
using Aiem.Formats.Patterns.Parsing;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>Reads cuts that each have a heading with a count, and then that many lines of an angle and a value.</summary>
internal static class CountedCutReader
{
    /// <param name="lines">From the first heading.</param>
    /// <param name="heading">Matches a cut's heading, with its number of points in the group "count".</param>
    /// <param name="open">Makes a cut from its heading and the number of that line.</param>
    public static void Read(List<TextLine> lines, PatternFile file, RawPattern raw, Regex heading, Func<Match, int, RawCut> open)
    {
        List<(RawCut Cut, string Promised)> cuts = [];
        foreach (var (number, text) in lines)
        {
            if (char.IsAsciiLetter(text[0]) && heading.Match(text) is { Success: true } match)
            {
                cuts.Add((open(match, number), match.Groups["count"].Value.TrimStart('0')));
            }
            else if (PatternFile.Cells(text) is [var angle, var value])
            {
                cuts[^1].Cut.Samples.Add(file.ReadSample(angle, value, number));
            }
            else if (text.ToUpperInvariant() is not ("END" or "EOF"))
            {
                file.Refuse(number, $"expected an angle and a value, but found {PlainText.Quote(text)}");
            }
        }

        if (!file.IsRefused)
        {
            CheckCounts(cuts, file);
        }

        raw.Cuts.AddRange(cuts.Where(section => section.Cut.Samples.Count > 0).Select(section => section.Cut));
    }

    private static void CheckCounts(List<(RawCut Cut, string Promised)> cuts, PatternFile file)
    {
        foreach (var (cut, promised) in cuts)
        {
            // Compared as text, since the promise may be too long for any integer.
            if (promised is not "" && promised != $"{cut.Samples.Count}")
            {
                file.Refuse(cut.Line, $"it promises {PlainText.Shorten(promised)} points, but the cut has {cut.Samples.Count}");
            }
        }
    }
}
