using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Aiem.Antennas.Efficiency;

/// <summary>Places links in a square at random, keeps each that harms none and is harmed by none, and counts them for each antenna.</summary>
public sealed class EfficiencyStudy(EfficiencyScenario scenario, Incumbents incumbents)
{
    private static readonly double AssumedCrossPolarDb = new FreeSpaceSettings().CrossPolarDb;
    private static readonly Polarization[] Polarizations = [Polarization.H, Polarization.V];

    public static double ThresholdOf(IReadOnlyCollection<double> efficiencies) => (efficiencies.Min() + efficiencies.Max()) / 2;

    /// <summary>On all cores. The result depends on the seed alone.</summary>
    /// <param name="antennas">Each states its gain.</param>
    /// <param name="progress">Told the share that is done, on any thread.</param>
    public EfficiencyReport Compare(IReadOnlyList<Pattern> antennas, Action<double>? progress = null, CancellationToken cancel = default)
    {
        // Every antenna gets the same random placements, so that chance has little part in their differences.
        var seeder = new Random(scenario.Seed);
        int[] seeds = [.. Enumerable.Range(0, scenario.Runs).Select(_ => seeder.Next())];
        var ports = antennas.Select(PortsOf).ToArray();
        var counts = new double[antennas.Count * scenario.Runs];
        var done = 0;
        var options = new ParallelOptions { CancellationToken = cancel, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, counts.Length, options, index =>
        {
            counts[index] = Run(ports[index / scenario.Runs], new(seeds[index % scenario.Runs]));
            progress?.Invoke((double)Interlocked.Increment(ref done) / counts.Length);
        });
        return ReportOn(antennas, [.. counts.Chunk(scenario.Runs)]);
    }

    /// <param name="counts">By antenna: how many links each run placed.</param>
    public EfficiencyReport ReportOn(IReadOnlyList<Pattern> antennas, IReadOnlyList<double[]> counts)
    {
        var threshold = ThresholdOf([.. counts.Select(runs => runs.Average() / scenario.Attempts)]);
        var withoutCrossPolar = antennas.Where(antenna => antenna.Curves.Named().All(cut => DishFamily.IsCoPolar(cut.Name)));
        return new()
        {
            Scenario = scenario,
            ExistingLinks = incumbents.Links,
            Threshold = Math.Round(threshold, 9),
            Antennas = [.. antennas.Zip(counts, (antenna, runs) => ResultOf(antenna, runs, threshold))],
            Assumptions =
            [
                "All new links share one channel, in free space. Each tries H and then V, and each case is judged alone.",
                .. withoutCrossPolar.Select(antenna =>
                    $"{antenna.Id} has no cross-polar curve, and is taken to be {AssumedCrossPolarDb} dB down in its beam and no better elsewhere."
                ),
            ],
        };
    }

    private AntennaEfficiency ResultOf(Pattern antenna, double[] runs, double threshold)
    {
        var mean = runs.Average();
        var deviation = runs.Length > 1 ? runs.StandardDeviation() : (double?)null;

        // Half the width of the mean's 95 % confidence interval.
        var halfWidth = deviation is null ? null : deviation * StudentT.InvCDF(0, 1, runs.Length - 1, 0.975) / Math.Sqrt(runs.Length);
        return new()
        {
            Pattern = antenna.Id,
            GainDbi = antenna.GainDbi!.Value,
            DiameterM = antenna.DiameterM,
            MeanLinks = Math.Round(mean, 3),
            StandardDeviation = Rounded(deviation),
            LowLinks = Rounded(mean - halfWidth),
            HighLinks = Rounded(mean + halfWidth),
            Efficiency = Math.Round(mean / scenario.Attempts, 9),
            Acceptable = mean / scenario.Attempts > threshold,
        };

        static double? Rounded(double? links) => links is { } known ? Math.Round(Math.Max(0, known), 3) : null;
    }

    /// <summary>The antenna in each polarization that it has, at the origin.</summary>
    private PlanarStation[] PortsOf(Pattern antenna)
    {
        var pattern = new RadiationPattern(antenna);
        List<PlanarStation> ports = [];
        foreach (var polarization in Polarizations)
        {
            var curves = pattern.For(polarization);
            if (curves.Co is null)
            {
                continue;
            }

            var cross = curves.Cross ?? new AssumedCrossCurve(curves.Co, AssumedCrossPolarDb);
            ports.Add(
                new(EastKm: 0, NorthKm: 0, AzimuthDeg: 0, polarization, new(curves.Co, cross))
                {
                    SentDbm = scenario.PowerAndGainDbm - scenario.LineLossDb - FreeSpacePath.LossDb(1, scenario.FrequencyMHz),
                    ToleratedDbm = scenario.LimitDbm + scenario.LineLossDb - antenna.GainDbi!.Value,
                }
            );
        }

        return [.. ports];
    }

    /// <returns>How many new links it placed.</returns>
    private int Run(PlanarStation[] ports, Random random)
    {
        List<PlanarStation> present = [.. incumbents.Stations];
        for (var attempt = 0; attempt < scenario.Attempts; attempt++)
        {
            var eastKm = scenario.SideKm * (random.NextDouble() - 0.5);
            var northKm = scenario.SideKm * (random.NextDouble() - 0.5);
            var azimuthDeg = 180 * random.NextDouble();
            var (sin, cos) = double.SinCosPi(azimuthDeg / 180);
            var halfKm = scenario.HopKm / 2;
            foreach (var port in ports)
            {
                var a = port with { EastKm = eastKm - halfKm * sin, NorthKm = northKm - halfKm * cos, AzimuthDeg = azimuthDeg };
                var b = port with { EastKm = eastKm + halfKm * sin, NorthKm = northKm + halfKm * cos, AzimuthDeg = azimuthDeg + 180 };
                if (!present.Exists(other => a.Clashes(other) || b.Clashes(other)))
                {
                    present.AddRange(a, b);
                    break;
                }
            }
        }

        return present.Count / 2 - incumbents.Links;
    }
}
