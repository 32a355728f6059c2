using System.Text.Json;

namespace Aiem.Formats.Maps;

/// <summary>Links and harmful paths as GeoJSON (RFC 7946), with colours in the "simplestyle" properties that viewers know.</summary>
public static class GeoJsonMap
{
    public static void Write(Report report, IReadOnlyList<Link> links, Stream output)
    {
        JsonSerializer.Serialize(
            output,
            new { Type = "FeatureCollection", Features = MapLines.Of(report, links).Select(Feature) },
            AiemJson.Options
        );
        output.WriteByte((byte)'\n');
    }

    private static object Feature(MapLine line)
    {
        var stretches = line.Stretches()
            .Select(stretch => stretch.Select(point => new[] { point.LongitudeDeg, point.LatitudeDeg }))
            .ToArray();
        return new
        {
            Type = "Feature",
            Geometry = new
            {
                Type = stretches.Length == 1 ? "LineString" : "MultiLineString",
                Coordinates = stretches.Length == 1 ? stretches[0] : (object)stretches,
            },
            Properties = line
                .Facts.Append(("stroke", $"#{MapLines.ColourOf(line.Kind)}"))
                .Where(fact => fact.Item2 is not null)
                .ToDictionary(),
        };
    }
}
