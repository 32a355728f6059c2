using System.Text;
using Aiem.Formats.Patterns.Parsing;
using Aiem.Formats.Patterns.TextFormats;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;

namespace Aiem.Formats.Patterns;

/// <summary>A text file with one antenna pattern, or with a list of models.</summary>
internal sealed class PatternFileFormat : IFileFormat
{
    private const int LinesSearched = 100;

    public string Description => "an antenna pattern (NSMA, Planet MSI, Radio Mobile or CSV)";

    /// <summary>Any column or two of numbers can pass for a pattern.</summary>
    public bool IsAskedLast => true;

    public bool TryRead(PreviewedFile input, StudyBuilder study)
    {
        if (!MayHoldAny(input))
        {
            return false;
        }

        // The preview was decoded by a guess and may end anywhere, so the format is decided again from the whole file.
        var file = new PatternFile(input.File, study.Log);
        if (ReaderOf(file.Lines, file.Utf8) is { } read)
        {
            if (read(file).ToPattern() is { } pattern)
            {
                study.Add(pattern, input.File.Location);
            }

            return true;
        }

        if (ModelListCsv.SeparatorOf(file.Utf8) is { } separator)
        {
            study.ModelLists.Add(ModelListCsv.Read(file, separator));
            return true;
        }

        return false;
    }

    /// <summary>Spares reading the whole of a file that is plainly something else.</summary>
    public static bool MayHoldAny(PreviewedFile input)
    {
        if (input.IsBinary)
        {
            return false;
        }

        var utf8 = Encoding.UTF8.GetBytes(input.Text);
        return ReaderOf(PatternFile.LinesOf(input.Text), utf8) is not null || ModelListCsv.SeparatorOf(utf8) is not null;
    }

    /// <summary>Null for text that is no pattern.</summary>
    public static Func<PatternFile, RawPattern>? ReaderOf(List<TextLine> lines, ArraySegment<byte> utf8)
    {
        List<TextLine> start = [.. lines.Take(LinesSearched)];
        if (Nsma1999.Recognizes(start))
        {
            return Nsma1999.Read;
        }

        if (Nsma1989.Recognizes(start))
        {
            return Nsma1989.Read;
        }

        if (PlanetMsi.HasCut(start))
        {
            return PlanetMsi.Read;
        }

        if (RadioMobile.Recognizes(start))
        {
            return RadioMobile.Read;
        }

        if (PatternTable.SeparatorOf(utf8) is { } separator)
        {
            return file => PatternTable.Read(file, separator);
        }

        if (PlanetMsi.HasHeader(start))
        {
            return PlanetMsi.Read;
        }

        return null;
    }
}
