using System.Text.Json.Nodes;
using System.Xml.Linq;
using Aiem.Formats.Maps;

namespace Aiem.Formats.Tests;

public class MapTests
{
    private static readonly Link[] Links =
    [
        Make.Link("<b>V", At(10, 179, 6000) with { Site = "=1+1" }, At(14, -177, null)),
        Make.Link("I", At(12, -178, 6000), At(13, -178, null)),
        Make.Link("gone", At(0, 0, 6000), At(1, 1, null)) with
        {
            Status = LinkStatus.Retired,
        },
    ];

    private static readonly Report Report = new()
    {
        Summary = new()
        {
            Links = 2,
            Cases = 1,
            HarmfulCases = 1,
            InterferedReceivers = 1,
            NotEvaluated = 0,
        },
        Receivers =
        [
            new()
            {
                Victim = "<b>V/b",
                WorstMarginDb = -9,
                Interfered = true,
            },
        ],
        Cases =
        [
            new()
            {
                Victim = "<b>V/b",
                Interferer = "I/a",
                Kind = CaseKind.FarField,
                DistanceKm = 1,
                FrequencyOffsetMHz = 0,
                LevelDbm = -81,
                LimitDbm = -90,
                MarginDb = -9,
                Harmful = true,
            },
        ],
        Aggregates = [],
        NotEvaluated = [],
    };

    [Fact]
    public void GeoJSON_has_longitude_first_and_cuts_a_link_at_the_180th_meridian()
    {
        var features = JsonNode.Parse(Read.Written("map", stream => GeoJsonMap.Write(Report, Links, stream)).Open())![
            "features"
        ]!.AsArray();

        Assert.Equal(
            [
                """{"type":"MultiLineString","coordinates":[[[179,10],[180,11]],[[-180,11],[-177,14]]]}""",
                """{"type":"LineString","coordinates":[[-178,12],[-178,13]]}""",
                """{"type":"LineString","coordinates":[[-178,12],[-177,14]]}""",
            ],
            features.Select(feature => feature!["geometry"]!.ToJsonString())
        );
        Assert.Equal(
            ("<b>V", true, -9),
            (
                (string)features[0]!["properties"]!["id"]!,
                (bool)features[0]!["properties"]!["interfered"]!,
                (int)features[2]!["properties"]!["marginDb"]!
            )
        );
    }

    [Fact]
    public void KML_has_the_same_lines_and_keeps_names_as_text()
    {
        XNamespace kml = "http://www.opengis.net/kml/2.2";
        var document = XDocument.Load(Read.Written("map", stream => KmlMap.Write(Report, Links, stream)).Open());

        Assert.Equal(
            ["<b>V", "I", "I/a → <b>V/b"],
            document.Descendants(kml + "Placemark").Select(place => place.Element(kml + "name")!.Value)
        );
        Assert.Equal(
            ["179,10 180,11", "-180,11 -177,14", "-178,12 -178,13", "-178,12 -177,14"],
            document.Descendants(kml + "coordinates").Select(line => line.Value)
        );
        Assert.DoesNotContain(document.Descendants(), element => element.Name.LocalName is "b" or "description");
    }

    private static Station At(double latitudeDeg, double longitudeDeg, double? txMHz) =>
        Make.Station(0, 0, txMHz) with
        {
            LatitudeDeg = latitudeDeg,
            LongitudeDeg = longitudeDeg,
        };
}
