using System.Text;
using Aiem.Formats.Charts;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace Aiem.Formats.HopReports;

/// <summary>Adds a spreadsheet's own scatter charts to a saved workbook, since ClosedXML writes none.</summary>
internal static class SheetCharts
{
    public const int RowsHigh = 24;

    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Namespaces =
        $"xmlns:a=\"{Schemas}/drawingml/2006/main\" xmlns:c=\"{Schemas}/drawingml/2006/chart\" xmlns:r=\"{Schemas}/officeDocument/2006/relationships\"";

    public static void Add(Stream package, IEnumerable<SheetChart> charts)
    {
        using var document = SpreadsheetDocument.Open(package, isEditable: true);
        var book = document.WorkbookPart!;
        foreach (var onSheet in charts.GroupBy(chart => chart.Sheet))
        {
            var partId = book.Workbook.Sheets!.Elements<Sheet>().Single(found => found.Name == onSheet.Key).Id;
            var sheet = (WorksheetPart)book.GetPartById(partId!);
            var drawing = sheet.AddNewPart<DrawingsPart>("rIdProfiles");
            foreach (var (index, chart) in onSheet.Index())
            {
                Feed(drawing.AddNewPart<ChartPart>($"rId{index + 1}"), ChartXml(chart));
            }

            Feed(
                drawing,
                $"<x:wsDr xmlns:x=\"{Schemas}/drawingml/2006/spreadsheetDrawing\" {Namespaces}>{string.Concat(onSheet.Select(AnchorXml))}</x:wsDr>"
            );
            sheet.Worksheet.AddChild(new Drawing { Id = "rIdProfiles" });
        }

        static void Feed(OpenXmlPart part, string xml) => part.FeedData(new MemoryStream(Encoding.UTF8.GetBytes(xml)));
    }

    private static string AnchorXml(SheetChart chart, int index)
    {
        var number = index + 1;
        var shapeId = index + 2;
        return $"""
            <x:oneCellAnchor><x:from><x:col>6</x:col><x:colOff>0</x:colOff><x:row>{chart.TopRow}</x:row><x:rowOff>0</x:rowOff></x:from><x:ext cx="8000000" cy="4200000"/>
            <x:graphicFrame><x:nvGraphicFramePr><x:cNvPr id="{shapeId}" name="Profile {number}"/><x:cNvGraphicFramePr/></x:nvGraphicFramePr>
            <x:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></x:xfrm>
            <a:graphic><a:graphicData uri="{Schemas}/drawingml/2006/chart"><c:chart r:id="rId{number}"/></a:graphicData></a:graphic>
            </x:graphicFrame><x:clientData/></x:oneCellAnchor>
            """;
    }

    private static string ChartXml(SheetChart chart)
    {
        var curves = chart.Curves;
        var series = curves.Curves.Select(
            (curve, index) =>
                $"""
                    <c:ser><c:idx val="{index}"/><c:order val="{index}"/><c:tx><c:v>{curve.Name}</c:v></c:tx>
                    <c:spPr><a:ln w="15875"><a:solidFill><a:srgbClr val="{curve.Colour}"/></a:solidFill></a:ln></c:spPr><c:marker><c:symbol val="none"/></c:marker>
                    <c:xVal>{Column('A')}</c:xVal><c:yVal>{Column((char)('B' + index))}</c:yVal><c:smooth val="0"/></c:ser>
                    """
        );
        var seriesXml = string.Concat(series);
        var xAxis = AxisXml(id: 1, crossingId: 2, "b", "km", Axis.Over(curves.DistancesKm, isTight: true));
        var yAxis = AxisXml(id: 2, crossingId: 1, "l", "m", Axis.Over([curves.LowestM, curves.HighestM]));
        return $"""
            <c:chartSpace {Namespaces}><c:chart><c:autoTitleDeleted val="1"/><c:plotArea>
            <c:scatterChart><c:scatterStyle val="lineMarker"/><c:varyColors val="0"/>{seriesXml}<c:axId val="1"/><c:axId val="2"/></c:scatterChart>
            {xAxis}{yAxis}
            </c:plotArea><c:legend><c:legendPos val="b"/><c:overlay val="0"/></c:legend></c:chart></c:chartSpace>
            """;

        string Column(char letter) =>
            $"<c:numRef><c:f>'{chart.Sheet}'!${letter}${chart.HeadingRow + 1}:${letter}${chart.HeadingRow + curves.DistancesKm.Count}</c:f></c:numRef>";
    }

    private static string AxisXml(int id, int crossingId, string side, string unit, Axis axis) =>
        $"""
            <c:valAx><c:axId val="{id}"/><c:scaling><c:max val="{axis.High}"/><c:min val="{axis.Low}"/></c:scaling><c:delete val="0"/><c:axPos val="{side}"/>
            <c:numFmt formatCode="General&quot; {unit}&quot;" sourceLinked="0"/><c:tickLblPos val="low"/><c:crossAx val="{crossingId}"/><c:crosses val="min"/></c:valAx>
            """;
}
