using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;

namespace Aiem.Radio.Tests;

public class P452Tests
{
    private static readonly LossCalculator Calculator = new();

    [Fact]
    public void All_490_ITU_cases_agree_in_every_column()
    {
        var cases = ItuCases.Of(SharedData.PathOf("data/itu/p452-18")).ToList();

        Assert.Equal(490, cases.Count);
        Assert.All(cases, itu =>
        {
            var loss = Calculator.Compute(itu.Request);
            var (path, t, r) = (loss.Path, loss.Path.Transmitter, loss.Path.Receiver);
            string[] columns =
                "Lb Lbfsg Lb0p Lb0b Ldsph Ld50 Ldp Lbs Lba ae dtot hts hrs theta_t theta_r theta hm hte hre hstd hsrd dlt dlr dtm dlm b0 omega".Split(
                    ' '
                );
            double[] values =
            [
                loss.LossDb,
                loss.FreeSpaceAndGasDb,
                loss.LineOfSightDb,
                loss.AnomalousLineOfSightDb,
                loss.SphericalEarthDb,
                loss.MedianDiffractionDb,
                loss.DiffractionDb,
                loss.TroposcatterDb,
                loss.DuctingDb,
                path.EffectiveEarthRadiusKm,
                path.LengthKm,
                t.AntennaM,
                r.AntennaM,
                t.HorizonAngleMrad,
                r.HorizonAngleMrad,
                path.AngularDistanceMrad,
                path.RoughnessM,
                t.DuctingHeightM,
                r.DuctingHeightM,
                t.SmoothSurfaceM,
                r.SmoothSurfaceM,
                t.HorizonDistanceKm,
                r.HorizonDistanceKm,
                path.LongestLandKm,
                path.LongestInlandKm,
                path.AnomalousPercent,
                path.SeaFraction,
            ];
            Assert.DoesNotContain(columns.Zip(values), cell => !(Math.Abs(double.Parse(itu.Row[cell.First]) - cell.Second) < 1e-4));
            Assert.Equal(itu.Row["path"] is "Line of Sight", path.LineOfSight);
        });
    }

    /// <summary>Branches that the ITU's cases miss. The figures were confirmed with its reference implementation.</summary>
    [Theory]
    [InlineData(100, 2000, 1, 10, 20, 75, 4.170000, 90.857311, 53.460547, 179.210704, 131.156979, 135.392993)]
    [InlineData(20, 100, 10, 2, 2, 50, 8.343514, 28.983951, 28.232773, 130.749847, 135.878247, 125.193184)]
    [InlineData(1, 100, 10, 2, 2, 50, 8.318930, 0.0, 10.921308, 104.209147, 105.559426, 73.030430)]
    public void Paths_over_the_sea_agree_with_the_reference(
        double km,
        double mhz,
        double percent,
        double firstM,
        double secondM,
        double latitudeDeg,
        params double[] expected
    )
    {
        var loss = Calculator.Compute(
            new()
            {
                Profile = [.. Enumerable.Range(0, 101).Select(point => new ProfilePoint(km * point / 100, 0, 0, RadioZone.B))],
                FrequencyMHz = mhz,
                TimePercent = percent,
                Polarization = Polarization.V,
                Transmitter = new(latitudeDeg, 0, firstM, 0, null),
                Receiver = new(latitudeDeg - 1, 0, secondM, 0, null),
            }
        );

        double[] actual =
        [
            loss.Path.AnomalousPercent,
            loss.SphericalEarthDb,
            loss.DiffractionDb,
            loss.TroposcatterDb,
            loss.DuctingDb,
            loss.LossDb,
        ];
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.Contains("ΔN is 45 N-units/km.", loss.Assumptions);
    }

    [Theory]
    [InlineData(40, 0, 0.350110)]
    [InlineData(52, 0.5, 0.195836)]
    public void One_percent_of_the_worst_month_is_less_of_the_year(double latitudeDeg, double seaFraction, double percent) =>
        Assert.Equal(percent, new ZoneLengths(seaFraction, 10, 10).AnnualPercent(1, latitudeDeg), 1e-6);

    [Fact]
    public void The_screening_bound_never_exceeds_the_loss_which_is_always_finite()
    {
        var (random, closestDb, underFreeSpace) = (new Random(452), double.PositiveInfinity, 0);
        Air[] airs = [new(1013, 15), new(300, -60), new(1100, 60), new(300, 60), new(1100, -60)];
        (double, double)[] airFigures = [(1013, 15), (300, -60), (1100, 60), (300, 60), (1100, -60)];
        for (var round = 0; round < 30_000; round++)
        {
            var (km, reliefM, zone, count, air) = (
                Spread(0.001, 2000),
                Pick(0, 0, 5, 100, 4000),
                random.Next(4),
                random.Next(4, 40),
                random.Next(airs.Length)
            );
            var request = new LossRequest
            {
                Profile =
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(point => new ProfilePoint(
                            km * point / (count - 1),
                            reliefM * random.NextDouble(),
                            Pick(0, 0, 0, 15),
                            (RadioZone)(zone < 3 ? zone : random.Next(3))
                        )),
                ],
                FrequencyMHz = Pick(100, 50_000, Spread(100, 50_000), Spread(100, 50_000)),
                TimePercent = Pick(0.001, 0.01, 20, 50, Spread(0.001, 50), Spread(0.3, 50)),
                Polarization = (Polarization)random.Next(2),
                Transmitter = End(),
                Receiver = End(),
                DeltaN = Pick(0, 45, 45, 156),
                N0 = Pick(200, 325, 500),
                PressureHPa = airFigures[air].Item1,
                TemperatureC = airFigures[air].Item2,
            };
            var climate = new Climate(airs[air], request.DeltaN.Value, request.N0.Value);

            var (loss, boundDb) = (
                Calculator.Compute(request),
                new LossBound(climate, request.FrequencyMHz / 1000, request.TimePercent.Value).LossDb(km)
            );

            var freeSpaceDb = Make.FreeSpaceDb(km, request.FrequencyMHz);
            Assert.True(
                boundDb <= loss.LossDb && double.IsFinite(loss.LossDb + loss.DuctingDb + loss.SphericalEarthDb),
                $"round {round}: {boundDb} against {loss}"
            );
            Assert.True(freeSpaceDb - LossBound.MaxGainOverFreeSpaceDb(climate, request.TimePercent.Value) <= boundDb, $"round {round}");
            (closestDb, underFreeSpace) = (
                Math.Min(closestDb, loss.LossDb - boundDb),
                underFreeSpace + (loss.LossDb < freeSpaceDb - 3 ? 1 : 0)
            );
        }

        // The paths press the bound hard, and show that free space would not do for one.
        Assert.InRange(closestDb, 0, 0.01);
        Assert.True(underFreeSpace > 100);

        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

        double Pick(params double[] choices) => choices[random.Next(choices.Length)];

        LossTerminal End() => new(Pick(0, 45, 69, 89, -30), random.Next(360), Spread(0.01, 9000), Pick(-100, 0, 45), Pick(0, 500));
    }

    [Fact]
    public void The_gases_agree_with_the_ITUs_350_cases()
    {
        var rows = Repository
            .Table(SharedData.PathOf("data/itu/p676/p676-13-specific-attenuation.csv"))
            .ConvertAll(row => row.Values.Select(double.Parse).ToArray());

        Assert.Equal(350, rows.Count);
        Assert.All(rows, row =>
        {
            var air = new Air(row[1], row[2] - 273.15);
            Assert.Equal(1, air.OxygenDbPerKm(row[0], row[3]) / row[4], 1e-9);
            Assert.Equal(1, air.VapourDbPerKm(row[0], row[3]) / row[5], 1e-9);
        });
    }
}
