using System.Globalization;
using Aiem.Input.Text;
using PdfSharp;
using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace Aiem.Formats.Pdf;

/// <summary>A4 pages that are filled from the top with headings and labelled rows. Text wraps and runs on to the next page, and is never cut.</summary>
public sealed class PdfSheets : IDisposable
{
    private const double MarginPt = 50;
    private const double WidthPt = 495;
    private const double BottomPt = 785;

    private const double GutterPt = 8;
    private const double LineSpacing = 1.45;

    private static readonly XSolidBrush Ink = new(XColor.FromArgb(0x1b, 0x24, 0x30));
    private static readonly XSolidBrush Faint = new(XColor.FromArgb(0x55, 0x60, 0x6e));
    private static readonly XSolidBrush Accent = new(XColor.FromArgb(0x12, 0x4e, 0x8c));

    private readonly XFont plain = PdfFonts.Of(8.5);
    private readonly XFont bold = PdfFonts.Of(8.5, bold: true);
    private readonly PdfDocument document = new();
    private readonly List<XGraphics> pages = [];
    private double topPt;

    /// <param name="language">Such as "en".</param>
    public PdfSheets(string title, string language)
    {
        document.Info.Title = PlainText.OneLine(title);
        document.Info.Creator = "AIEM";
        document.Language = language;
        AddPage();
    }

    public double LabelWidthPt { get; init; } = 125;

    private XGraphics Page => pages[^1];

    public void Title(string title, string subtitle)
    {
        Write(new Cell(title, PdfFonts.Of(19, bold: true), Accent, 0, WidthPt));
        Write(new Cell(subtitle, PdfFonts.Of(11), Ink, 0, WidthPt));
    }

    public void Heading(string text)
    {
        // A heading keeps a few rows with it.
        MakeRoom(70);
        topPt += 11;
        Write(new Cell(text, PdfFonts.Of(10.5, bold: true), Accent, 0, WidthPt));
        Page.DrawLine(new XPen(Accent.Color, 0.6), MarginPt, topPt, MarginPt + WidthPt, topPt);
        topPt += 4;
    }

    public void Statement(string text)
    {
        Write(new Cell(text, PdfFonts.Of(9.5, bold: true), Ink, 0, WidthPt));
        topPt += 2;
    }

    public void HeaderRow(string label, params string[] values) => Row(label, values, bold);

    /// <summary>The values share the width beside the label. A row with none is left out.</summary>
    public void Row(string label, params string?[] values) => Row(label, values, plain);

    public void Paragraph(string text) => Write(new Cell(text, plain, Ink, 0, WidthPt));

    public void AddPage()
    {
        var page = document.AddPage();
        page.Size = PageSize.A4;
        pages.Add(XGraphics.FromPdfPage(page));
        topPt = MarginPt;
    }

    /// <summary>Sets room aside across the page, for a drawing.</summary>
    internal (XGraphics Page, XRect Area) Canvas(double heightPt)
    {
        MakeRoom(heightPt);
        topPt += heightPt;
        return (Page, new(MarginPt, topPt - heightPt, WidthPt, heightPt));
    }

    /// <param name="footer">For every page, beside its number.</param>
    public byte[] Finish(string footer)
    {
        foreach (var (index, page) in pages.Index())
        {
            var line = new XRect(MarginPt, BottomPt + 14, WidthPt, 12);
            page.DrawString(footer, PdfFonts.Of(7), Faint, line, XStringFormats.TopLeft);
            page.DrawString($"{index + 1} / {pages.Count}", PdfFonts.Of(7), Faint, line, XStringFormats.TopRight);
            page.Dispose();
        }

        using var output = new MemoryStream();
        document.Save(output);
        return output.ToArray();
    }

    public void Dispose() => document.Dispose();

    private void Row(string label, string?[] values, XFont font)
    {
        if (values.Any(value => value is not null))
        {
            var widthPt = (WidthPt - LabelWidthPt) / values.Length;
            Write([
                new(label, plain, Faint, 0, LabelWidthPt - GutterPt),
                .. values.Select((value, index) => new Cell(value ?? "–", font, Ink, LabelWidthPt + index * widthPt, widthPt - GutterPt)),
            ]);
            topPt += 1;
        }
    }

    private void Write(params Cell[] cells)
    {
        var wrapped = Array.ConvertAll(cells, cell => Wrap(cell).ToList());
        var heightPt = cells.Max(cell => cell.Font.Size) * LineSpacing;
        var lineCount = wrapped.Max(lines => lines.Count);
        for (var line = 0; line < lineCount; line++)
        {
            MakeRoom(heightPt);
            foreach (var (cell, lines) in cells.Zip(wrapped).Where(pair => line < pair.Second.Count))
            {
                Page.DrawString(lines[line], cell.Font, cell.Brush, MarginPt + cell.LeftPt, topPt, XStringFormats.TopLeft);
            }

            topPt += heightPt;
        }
    }

    /// <summary>Breaks at a space, or within a word that is too long for a line.</summary>
    private IEnumerable<string> Wrap(Cell cell)
    {
        var rest = PlainText.OneLine(cell.Text).Trim();
        while (rest.Length > 0)
        {
            var length = FittingLength(rest, cell);
            if (length < rest.Length)
            {
                var space = rest.LastIndexOf(' ', length);
                if (space > 0)
                {
                    length = space;
                }
            }

            yield return rest[..length];
            rest = rest[length..].TrimStart();
        }
    }

    /// <summary>How much of the text fits the cell's width, in whole characters as a reader sees them, and at least one.</summary>
    private int FittingLength(string text, Cell cell)
    {
        var fits = StringInfo.GetNextTextElementLength(text);
        while (fits < text.Length)
        {
            var longer = fits + StringInfo.GetNextTextElementLength(text, fits);
            if (Page.MeasureString(text[..longer], cell.Font).Width > cell.WidthPt)
            {
                break;
            }

            fits = longer;
        }

        return fits;
    }

    private void MakeRoom(double heightPt)
    {
        if (topPt + heightPt > BottomPt)
        {
            AddPage();
        }
    }

    private sealed record Cell(string Text, XFont Font, XBrush Brush, double LeftPt, double WidthPt);
}
