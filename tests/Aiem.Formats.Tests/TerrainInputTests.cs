using System.Text.Json.Nodes;
using Aiem.Input.Json;
using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

public class TerrainInputTests
{
    private const string Path = """
        { "profile": [[0, 40, 0, "A2"], [1, 42, 10, "a1"], [2, 0, 0, "B"], [3, 5, 0, "A1"]], "frequencyMHz": 2000, "timePercent": 50, "polarization": "V",
          "transmitter": { "latitudeDeg": 51.2, "longitudeDeg": 0, "antennaHeightM": 10 }, "receiver": { "latitudeDeg": 51.1, "longitudeDeg": 0, "antennaHeightM": 10 } }
        """;

    [Theory]
    [InlineData("frequencyMHz", "60000", "$[1].frequencyMHz: 60000 is not between 100 and 50000")]
    [InlineData("timePercent", "0", "$[1].timePercent: 0 is not between 0.001 and 50")]
    [InlineData("timePercent", "null", "$[1].timePercent: it is missing")]
    [InlineData("worstMonthPercent", "1", "give either this or worstMonthPercent")]
    [InlineData("deltaN", "157", "$[1].deltaN: 157 is not between 0 and 156")]
    [InlineData("profile", """[[0,1,0,"B"],[0,1,0,"B"],[0,1,0,"B"],[0,1,0,"B"]]""", "the path has no length")]
    [InlineData("profile", """[[0,1,0,"B"],[1,1,0,"B"]]""", "it has 2 points, and P.452 needs 4 or more")]
    [InlineData("profile", """[[0,1,0,"B"],[2,1,0,"B"],[1,1,0,"B"],[3,1,0,"B"]]""", "$[1].profile[2][0]: 1 km comes after 2 km")]
    [InlineData("profile", """[[0,1,0,"B"],[1,-32768,0,"B"],[2,1,0,"B"],[3,1,0,"B"]]""", "$[1].profile[1][1]: -32768 is not between")]
    [InlineData("profile", """[[0,1,0,"B"],[1,1,0,"C"],[2,1,0,"B"],[3,1,0,"B"]]""", "$[1].profile[1][3]: expected A1, A2 or B")]
    [InlineData("receiver", """{"latitudeDeg":0,"longitudeDeg":0,"antennaHeightM":0}""", "$[1].receiver.antennaHeightM: 0 is not between")]
    public void A_path_outside_the_models_range_is_refused_by_its_place(string field, string value, string message)
    {
        var (bad, log) = (JsonNode.Parse(Path)!, new InputLog());
        bad[field] = JsonNode.Parse(value);

        var requests = JsonFields.ReadList(Read.Text("paths.json", $"[{Path}, {bad}]"), log, P452Json.ReadRequest);

        Assert.Equal(new(1, 42, 10, RadioZone.A1), requests[0].Profile[1]);
        Assert.Contains(message, Assert.Single(Assert.Throws<InputException>(log.ThrowIfRefused).Problems).Message);
    }

    [Theory]
    [InlineData("""{"p452": {"deltaN": 50}}""", "only the p452 method uses it")]
    [InlineData("""{"method": "p452", "p452": {"water": [{"points": [[0, 179], [0, -179], [1, 179]]}]}}""", "crosses the 180th meridian")]
    [InlineData("""{"design": {"rainZone": "O"}}""", "'O' is no zone")]
    [InlineData("""{"design": {"rainRates": [[10, 0.01], [20, 0.1]]}}""", "the rates rise and the percentages fall")]
    [InlineData("""{"design": {"mttrH": 4}}""", "terminalMtbfH: it is missing")]
    [InlineData(
        """{"design": {"repeater": {"latitudeDeg": 0, "longitudeDeg": 0, "antennaHeightM": 5, "areaM2": 9}}}""",
        "it belongs to one link"
    )]
    public void Rules_that_would_mislead_are_refused(string json, string message) =>
        Assert.Contains(message, Assert.Single(Read.Problems(Read.Text("rules.json", json))));

    [Fact]
    public void A_links_own_zone_wins_over_the_rule_sets_rate_and_the_rest_is_inherited()
    {
        var basis = new DesignSettings { RainRateMmPerH = 60, ObjectivePercent = 99.999 };

        var settings = JsonInput.Read(Read.Text("settings.json", """{"rainZone": "e"}"""), fields => DesignJson.Read(fields, basis));

        Assert.Equal(new() { RainZone = "E", ObjectivePercent = 99.999 }, settings);
    }
}
