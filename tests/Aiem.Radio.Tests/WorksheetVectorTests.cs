using Aiem.Radio.Design;
using Aiem.Radio.Terrain;
using static Aiem.Radio.Tests.ExampleHops;

namespace Aiem.Radio.Tests;

/// <summary>The worksheets of Galán and Hernández (UNAM, 2003).</summary>
public class WorksheetVectorTests
{
    private static readonly RainRate[] MexicoCity = [new(67, 0.01), new(85, 0.005), new(109, 0.002), new(129, 0.001)];

    [Fact]
    public void The_eleven_worksheets_are_reproduced_from_their_links()
    {
        var vectors = Vector.In("link-design.json").FindAll(vector => vector.Name.StartsWith("worksheet-", StringComparison.Ordinal));

        Assert.Equal(22, vectors.Count);
        foreach (var (v, rain) in vectors.Chunk(2).Select(pair => (pair[0], pair[1])))
        {
            var lineDb = v["eachEnd.lineLengthM"] * v["eachEnd.lineLossDbPer100M"] / 100;
            var polarization = Enum.Parse<Polarization>($"{rain.Inputs["polarization"]}");
            var design = DesignTests.Design(
                Make.Link(
                    "W",
                    End("siteA") with
                    {
                        TxFrequencyMHz = 1000 * v["frequencyGHz"],
                        TxPowerDbm = v["txPowerDbm"],
                    },
                    End("siteB"),
                    polarization
                ),
                NoTerrain.Instance,
                Settings(v) with
                {
                    RainModel = RainModel.Crane,
                    RainCoefficients = RainCoefficientSet.Ccir,
                    RainRates = MexicoCity,
                }
            );

            var way = design.Directions[0];
            v.Check(
                new(Budget(way))
                {
                    ["distanceKm"] = design.DistanceKm,
                    ["azimuthAtADeg"] = design.A.AzimuthDeg,
                    ["azimuthAtBDeg"] = design.B.AzimuthDeg,
                    ["verticalAngleAtADeg"] = design.A.VerticalAngleDeg,
                    ["verticalAngleAtBDeg"] = design.B.VerticalAngleDeg,
                    ["pathInclinationMrad"] = design.Legs[0].InclinationMrad,
                },
                "lineLossDb"
            );
            var printedPercent = Rain.PercentOf(rain["printedRainRateMmH"], MexicoCity).Percent;
            rain.Check(
                new()
                {
                    ["rainRateAtMarginMmH"] = way.Clean.Rain[0].RainRateAtMarginMmPerH,
                    ["outageAtMarginSPerYear"] = way.Clean.Rain[0].SPerYear,
                    ["attenuationAtPrintedRateDb"] = Rain.CraneDb(
                        RainCoefficients.Ccir(rain["frequencyGHz"], polarization),
                        rain["printedRainRateMmH"],
                        rain["distanceKm"]
                    ),
                    ["outageAtPrintedRateSPerYear"] = printedPercent * 315_360,
                    ["availabilityAtPrintedRatePercent"] = 100 - printedPercent,
                }
            );

            Station End(string site) =>
                new()
                {
                    LatitudeDeg = v[$"{site}.latitudeDeg"],
                    LongitudeDeg = v[$"{site}.longitudeDeg"],
                    GroundElevationM = v[$"{site}.groundElevationM"],
                    AntennaHeightM = v[$"{site}.antennaHeightM"],
                    LineLossDb =
                        lineDb + new[] { "connector", "miscellaneous", "branching", "filter" }.Sum(part => v[$"eachEnd.{part}LossDb"]),
                    Antenna = new() { GainDbi = v["eachEnd.antennaGainDbi"] },
                    Receiver = new() { ThresholdDbm = v["rxThresholdDbm"] },
                };
        }
    }
}
