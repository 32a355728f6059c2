using Aiem.Formats.Charts;
using PdfSharp.Drawing;

namespace Aiem.Formats.Pdf;

/// <summary>Lines over two linear axes, across the page, with a legend below.</summary>
internal static class PdfChart
{
    private const double HeightPt = 200;

    public static void Draw(PdfSheets pdf, string xUnit, string yUnit, IReadOnlyList<ChartLine> lines)
    {
        var (page, area) = pdf.Canvas(HeightPt);
        var plot = new XRect(area.X + 40, area.Y + 6, area.Width - 55, area.Height - 40);
        var x = Axis.Over(lines.SelectMany(line => line.Points, (_, point) => point.X), isTight: true);
        var y = Axis.Over(lines.SelectMany(line => line.Points, (_, point) => point.Y));
        var font = PdfFonts.Of(7);
        var grid = new XPen(XColors.LightGray, 0.4);
        foreach (var tick in y.Ticks)
        {
            page.DrawLine(grid, At(x.Low, tick), At(x.High, tick));
            page.DrawString($"{tick} {yUnit}", font, XBrushes.DimGray, At(x.Low, tick) - new XVector(3, 0), XStringFormats.CenterRight);
        }

        foreach (var tick in x.Ticks)
        {
            page.DrawLine(grid, At(tick, y.Low), At(tick, y.High));
            page.DrawString($"{tick} {xUnit}", font, XBrushes.DimGray, At(tick, y.Low) + new XVector(0, 3), XStringFormats.TopCenter);
        }

        var legend = new XPoint(plot.Left, area.Bottom - 10);
        foreach (var line in lines)
        {
            var colour = XColor.FromArgb(unchecked((int)0xFF000000) | Convert.ToInt32(line.Colour, 16));
            var points = line.Points.Select(point => At(point.X, point.Y)).ToArray();
            if (line.IsFilled)
            {
                page.DrawPolygon(
                    new XSolidBrush(XColor.FromArgb(110, colour)),
                    [plot.BottomLeft, .. points, plot.BottomRight],
                    XFillMode.Winding
                );
            }

            page.DrawLines(new XPen(colour, 0.8), points);
            page.DrawLine(new XPen(colour, 2), legend, legend + new XVector(10, 0));
            page.DrawString(line.Name, font, XBrushes.Black, legend + new XVector(13, 0), XStringFormats.CenterLeft);
            legend += new XVector(24 + page.MeasureString(line.Name, font).Width, 0);
        }

        XPoint At(double along, double up) => new(plot.Left + plot.Width * x.ShareOf(along), plot.Bottom - plot.Height * y.ShareOf(up));
    }
}
