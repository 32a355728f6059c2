using System.Xml.Linq;

namespace Aiem.Formats.Charts;

/// <summary>SVG is built as XML, so a name can only ever be text.</summary>
public static class Svg
{
    public const string Grey = "#57606a";
    public const string LightGrey = "#d0d7de";
    public const string Red = "#b91c1c";

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    public static XElement Picture(string title, double width, double height, params object[] content) =>
        Element(
            "svg",
            [
                ("viewBox", $"0 0 {width} {height}"),
                ("width", width),
                ("height", height),
                ("role", "img"),
                ("font-family", "sans-serif"),
                ("font-size", 13),
            ],
            [Element("title", [], title), Element("rect", [("width", width), ("height", height), ("fill", "white")]), content]
        );

    public static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Namespace + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    /// <param name="anchor">start, middle or end.</param>
    public static XElement Text(double x, double y, string text, string anchor = "start", string colour = "black") =>
        Element("text", [("x", Math.Round(x, 1)), ("y", Math.Round(y, 1)), ("text-anchor", anchor), ("fill", colour)], text);

    public static XElement Line(string colour, double width, params IEnumerable<(double X, double Y)> points) =>
        Element(
            "polyline",
            [
                ("points", string.Join(' ', points.Select(point => $"{point.X:0.#},{point.Y:0.#}"))),
                ("fill", "none"),
                ("stroke", colour),
                ("stroke-width", width),
            ]
        );
}
