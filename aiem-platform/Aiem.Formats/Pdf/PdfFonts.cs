using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Aiem.Formats.Pdf;

/// <summary>DejaVu Sans, from inside this library, so that a document is the same on a server that has no fonts.</summary>
internal sealed class PdfFonts : IFontResolver
{
    private const string Family = "DejaVuSans";

    static PdfFonts() => GlobalFontSettings.FontResolver = new PdfFonts();

    public static XFont Of(double sizePt, bool bold = false) => new(Family, sizePt, bold ? XFontStyleEx.Bold : XFontStyleEx.Regular);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(bold ? $"{Family}-Bold" : Family);

    public byte[] GetFont(string faceName)
    {
        using var font = typeof(PdfFonts).Assembly.GetManifestResourceStream($"{faceName}.ttf")!;
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);
        return bytes;
    }
}
