using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Aiem.Formats.Maps;

/// <summary>Links and harmful paths as KML 2.2, in a folder each. It has no descriptions, since viewers take those for HTML.</summary>
public static class KmlMap
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(Report report, IReadOnlyList<Link> links, Stream output)
    {
        var isPath = MapLines.Of(report, links).ToLookup(line => line.Kind is MapLineKind.HarmfulPath);
        using var writer = XmlWriter.Create(
            output,
            new()
            {
                Indent = true,
                NewLineChars = "\n",
                Encoding = new UTF8Encoding(false),
            }
        );
        var document = new XStreamingElement(
            Kml + "Document",
            Element("name", "AIEM"),
            Enum.GetValues<MapLineKind>().Select(Style),
            new XStreamingElement(Kml + "Folder", Element("name", "Links"), isPath[false].Select(Placemark)),
            new XStreamingElement(Kml + "Folder", Element("name", "Harmful paths"), isPath[true].Select(Placemark))
        );
        new XStreamingElement(Kml + "kml", document).Save(writer);
    }

    /// <summary>KML writes a colour as opacity, blue, green and red.</summary>
    private static XElement Style(MapLineKind kind)
    {
        var rgb = MapLines.ColourOf(kind);
        return Element(
            "Style",
            new XAttribute("id", kind),
            Element("LineStyle", Element("color", $"ff{rgb[4..]}{rgb[2..4]}{rgb[..2]}"), Element("width", 2))
        );
    }

    private static XElement Placemark(MapLine line)
    {
        var stretches = Array.ConvertAll(line.Stretches(), stretch =>
            Element(
                "LineString",
                Element("tessellate", 1),
                Element(
                    "coordinates",
                    string.Join(' ', stretch.Select(point => $"{point.LongitudeDeg:0.#########},{point.LatitudeDeg:0.#########}"))
                )
            )
        );
        return Element(
            "Placemark",
            Element("name", line.Name),
            Element("styleUrl", $"#{line.Kind}"),
            Element(
                "ExtendedData",
                line.Facts.Where(fact => fact.Value is not null)
                    .Select(fact => Element("Data", new XAttribute("name", fact.Name), Element("value", fact.Value!)))
            ),
            stretches is [var only] ? only : Element("MultiGeometry", stretches)
        );
    }

    private static XElement Element(string name, params object[] content) => new(Kml + name, content);
}
