using System.Text.Json;
using Aiem.Antennas;
using Aiem.Antennas.Efficiency;
using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;
using MathNet.Numerics.Statistics;

namespace Aiem.Radio.Tests;

public class AntennaVectorTests
{
    private const string File = "antenna-standards.json";

    [Fact]
    public void Every_vector_is_reproduced()
    {
        var vectors = Vector.In(File);

        Assert.True(vectors.Count > 40);
        Assert.All(vectors, vector => vector.Check(Compute(vector)));
    }

    [Fact]
    public void The_counts_of_the_stand_in_scenario_correlate_with_the_printed_ones()
    {
        var printed = Vector.In(File).Single(vector => vector.Name is "efficiency-index-and-codes").Inputs["rows"]!.AsArray();

        var report = new EfficiencyStudy(new() { Runs = 6 }, Incumbents.None).Compare(
            [.. ReferenceDishes.At(2400)],
            cancel: TestContext.Current.CancellationToken
        );

        Assert.Equal(printed.Select(row => (double?)row!["diameterM"]), report.Antennas.Select(antenna => antenna.DiameterM));
        Assert.InRange(
            Correlation.Pearson(printed.Select(row => (double)row!["successes"]!), report.Antennas.Select(antenna => antenna.MeanLinks)),
            0.85,
            1
        );
    }

    [Fact]
    public void The_ETSI_envelopes_have_every_corner_of_their_source()
    {
        var curves = Repository
            .Table(SharedData.PathOf("data/itu/etsi-302217-4/envelopes.csv"))
            .GroupBy(row => (row["f_min_ghz"], row["class"], row["curve"], row["polarisation"]));

        Assert.All(curves, rows =>
        {
            var (fromGHz, name, curve, polarization) = rows.Key;
            var mask = Assert.Single(EtsiClasses.At(1000 * double.Parse(fromGHz), name));
            var port = mask.Curves.For(polarization is "H" ? Polarization.H : Polarization.V);
            Assert.Equal(
                rows.Select(row => new CurvePoint(double.Parse(row["angle_deg"]), double.Parse(row["gain_dbi"]))),
                curve is "co" ? port.Co
                    : curve is "cross" ? port.Cross
                    : mask.Elevation
            );
        });
    }

    private static Dictionary<string, object?> Compute(Vector vector) =>
        vector.Name switch
        {
            "diameter-over-wavelength" => new() { ["x"] = SizeOf(vector) },
            "band-centres" => new()
            {
                ["centresMHz"] = AntennaCodes.Bands.ToDictionary(band => $"{band.Letter}", band => (band.LowMHz + band.HighMHz) / 2),
            },
            "band-letter-of-catalog-antennas" => new()
            {
                ["bands"] = Read<double[][]>(vector, "rangesMHz").Select(band => AntennaCodes.BandOf(band.Average())),
            },
            "band-letter-on-boundaries" => new() { ["bands"] = Read<double[]>(vector, "centreFrequenciesMHz").Select(AntennaCodes.BandOf) },
            ['a', 'n', 't', ..] => new() { ["code"] = AntennaCodes.Of(CatalogAntenna(vector)) },
            "reference-diagram-codes" => new()
            {
                ["codes"] = Read<string[][]>(vector, "typeAndPolarization")
                    .Select(pair => AntennaCodes.Reference($"type-{pair[0]}", new(2400, 3.6, null)).Id + pair[1]),
            },
            "efficiency-index-and-codes" => Efficiencies(vector),
            "efficiency-threshold" => new() { ["threshold"] = EfficiencyStudy.ThresholdOf(Read<double[]>(vector, "efficiencies")) },
            "accepted-antennas-band-F" => new()
            {
                ["accepted"] = ReportOn(Read<Dictionary<string, double>>(vector, "efficiencyByCode").Values.Select(share => 1000 * share))
                    .Where(antenna => antenna.Acceptable)
                    .Select(antenna => antenna.Pattern),
            },
            "itu-main-lobes-coincide" => new()
            {
                ["f699MinusF1245Db"] = Itu(vector, "F.699").Zip(Itu(vector, "F.1245"), (peak, mean) => peak - mean),
            },
            ['F', '.', ..] => new() { ["gainsDbi"] = Itu(vector, Read<string>(vector, "recommendation")) },
            _ => ReferenceDish(vector),
        };

    private static T Read<T>(Vector vector, string name) => vector.Inputs[name].Deserialize<T>()!;

    private static double SizeOf(Vector vector) => DishFamily.InWavelengths(vector["diameterM"], vector["frequencyMHz"]);

    private static Pattern CatalogAntenna(Vector vector) =>
        Make.Dish with
        {
            LowMHz = vector["lowMHz"],
            HighMHz = vector["highMHz"],
            Maker = "Andrew Corp.",
            Type = Read<string>(vector, "type"),
            DiameterM = vector["diameterM"],
        };

    private static IReadOnlyList<AntennaEfficiency> ReportOn(IEnumerable<double> counts) =>
        new EfficiencyStudy(new() { Runs = 1 }, Incumbents.None)
            .ReportOn([.. ReferenceDishes.At(2400)], [.. counts.Select(count => new[] { count })])
            .Antennas;

    private static Dictionary<string, object?> Efficiencies(Vector vector)
    {
        var antennas = ReportOn(vector.Inputs["rows"]!.AsArray().Select(row => (double)row!["successes"]!));
        return new()
        {
            ["rows"] = antennas.Select(antenna => new
            {
                code = antenna.Pattern,
                failures = 1000 - antenna.MeanLinks,
                efficiency = antenna.Efficiency,
            }),
        };
    }

    private static IEnumerable<double> Itu(Vector vector, string recommendation)
    {
        var peaks = new Dish(vector["frequencyMHz"], vector["diameterM"], null).ByF699();
        return Read<double[]>(vector, "anglesDeg")
            .Select(angleDeg =>
                peaks.GainDbi + (recommendation is "F.699" ? peaks.GainDb(angleDeg) : new F1245Curve(peaks).GainDb(angleDeg))
            );
    }

    private static Dictionary<string, object?> ReferenceDish(Vector vector)
    {
        var (family, name, x) = (
            DishTypes.ByLetter[Read<string>(vector, "type")],
            Read<string>(vector, "polarization").ToLowerInvariant(),
            SizeOf(vector)
        );
        var parameters = family.ParametersOf(name, x);
        if (vector.Inputs["anglesDeg"] is null)
        {
            return new()
            {
                ["defined"] = Record.Exception(() => family.CutsAt(x)) is not OutOfRangeException,
                ["Gmax"] = parameters["Gmax"],
                ["G1"] = parameters["G1"],
            };
        }

        var cut = family.CutsAt(x)[name];
        return new()
        {
            ["x"] = x,
            ["parameters"] = cut.PeakDbi is null
                ? parameters
                : new Dictionary<string, double>(parameters) { ["phiM"] = cut.MainLobeEndDeg },
            ["gainsDbi"] = Read<double[]>(vector, "anglesDeg").Select(cut.GainDbi),
            ["rowsNotAsPrinted"] = family
                .Trends.Where(trend => trend.Cut == name && trend.Doubt is not null)
                .Select(trend => trend.Parameter),
        };
    }
}
