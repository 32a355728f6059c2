using System.Xml.Linq;
using Aiem.Formats.Charts;
using Aiem.Input.Text;
using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using static Aiem.Formats.Charts.Svg;

namespace Aiem.PatternCatalog.Diagrams;

/// <summary>A pattern as SVG, with boresight up and angles clockwise.</summary>
public static class PolarDiagram
{
    private const double Width = 600;
    private const double Height = 680;
    private const double CentreX = 300;
    private const double CentreY = 340;
    private const double Radius = 250;
    private const int Rings = 4;

    // Dashes tell the curves apart where colour cannot.
    private static readonly Dictionary<string, string> Dashes = new()
    {
        ["co"] = "none",
        ["cross"] = "7 4",
        ["hh"] = "none",
        ["hv"] = "7 4",
        ["vv"] = "12 3 2 3",
        ["vh"] = "2 3",
    };

    public static string Draw(PatternVersion version)
    {
        var curves = version.Pattern.Curves.Named().ToArray();
        var deepestDb = -curves.Min(curve => curve.Points.Min(point => point.GainDb));
        var spanDb = 20 * (Math.Floor(deepestDb / 20) + 1);
        var title = $"{version.Pattern.Id}, version {version.Version}";
        return Picture(
                title,
                Width,
                Height,
                Element("text", [("x", CentreX), ("y", 32), ("text-anchor", "middle"), ("font-size", 17)], PlainText.Shorten(title)),
                Grid(spanDb),
                curves.Select(curve => Stroke("polygon", curve.Name, [("points", Outline(curve.Points, spanDb))])),
                curves.Select((curve, index) => Legend(curve.Name, CentreX + 90 * (index - curves.Length / 2.0)))
            )
            .ToString();
    }

    private static IEnumerable<XElement> Grid(double spanDb)
    {
        for (var angleDeg = 0; angleDeg < 360; angleDeg += 30)
        {
            var rim = At(angleDeg, Radius);
            var label = At(angleDeg, Radius + 22);
            yield return Element("line", [("x1", CentreX), ("y1", CentreY), ("x2", rim.X), ("y2", rim.Y), ("stroke", LightGrey)]);
            yield return Element("text", [("x", label.X), ("y", label.Y + 4), ("text-anchor", "middle"), ("fill", Grey)], $"{angleDeg}°");
        }

        for (var ring = 0; ring < Rings; ring++)
        {
            var radius = Radius * (Rings - ring) / Rings;
            yield return Element("circle", [("cx", CentreX), ("cy", CentreY), ("r", radius), ("fill", "none"), ("stroke", LightGrey)]);
            yield return Element("text", [("x", CentreX + 5), ("y", CentreY + radius - 5), ("fill", Grey)], $"{-ring * spanDb / Rings} dB");
        }
    }

    /// <summary>Sampled as the analysis samples it: every half degree, and on both sides of each point so that steps stay steps.</summary>
    private static string Outline(IReadOnlyList<CurvePoint> points, double spanDb)
    {
        const double EpsilonDeg = 1e-6;
        var curve = new TabulatedCurve(points);
        var angles = points
            .SelectMany(point => new[] { point.AngleDeg - EpsilonDeg, point.AngleDeg + EpsilonDeg })
            .SelectMany(angleDeg => new[] { angleDeg, -angleDeg })
            .Concat(Enumerable.Range(0, 720).Select(step => step / 2.0))
            .Select(Angles.Normalize)
            .Order();
        var corners = angles.Select(angleDeg => At(angleDeg, Radius * (1 + curve.GainDb(angleDeg) / spanDb)));
        return string.Join(' ', corners.Select(corner => $"{corner.X},{corner.Y}"));
    }

    private static XElement[] Legend(string curve, double left) =>
        [
            Stroke("line", curve, [("x1", left + 5), ("y1", Height - 28), ("x2", left + 40), ("y2", Height - 28)]),
            Element("text", [("x", left + 46), ("y", Height - 24)], curve),
        ];

    private static XElement Stroke(string shape, string curve, (string, object)[] geometry) =>
        Element(
            shape,
            [
                .. geometry,
                ("fill", "none"),
                ("stroke", AntennaPlots.ColourOf(curve)),
                ("stroke-dasharray", Dashes[curve]),
                ("stroke-width", 1.8),
            ]
        );

    private static (double X, double Y) At(double angleDeg, double radius)
    {
        var (sin, cos) = double.SinCosPi(angleDeg / 180);
        return (Math.Round(CentreX + radius * sin, 1), Math.Round(CentreY - radius * cos, 1));
    }
}
