using System.Collections.Concurrent;
using Aiem.Radio.Geometry;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Propagation.P452;

/// <summary>Answers requests for the loss of a path that is given whole.</summary>
public sealed class LossCalculator
{
    private static readonly P452Settings Usual = new();

    [ThreadStatic]
    private static Profile? scratch;

    private readonly ConcurrentDictionary<(double, double), Air> airs = new();

    /// <exception cref="OutOfRangeException">A percentage of the worst month comes to an annual one that the model does not cover.</exception>
    public LossResult Compute(LossRequest request)
    {
        var near = request.Transmitter;
        var far = request.Receiver;
        var profile = (scratch ??= new()).Fill(request.Profile as ProfilePoint[] ?? [.. request.Profile]);
        var air = airs.GetOrAdd((request.PressureHPa ?? Usual.PressureHPa, request.TemperatureC ?? Usual.TemperatureC), key =>
            new(key.Item1, key.Item2)
        );
        var climate = new Climate(air, request.DeltaN ?? Usual.DeltaN, request.N0 ?? Usual.N0);

        // The profile gives the length, and the coordinates only a start and a bearing.
        var start = new Place(near.LatitudeDeg, near.LongitudeDeg);
        var latitudeDeg = start.Towards(start.BearingDegTo(new(far.LatitudeDeg, far.LongitudeDeg)), profile.LengthKm / 2).LatitudeDeg;
        var shape = new PathShape(profile, near.AntennaHeightM, far.AntennaHeightM, climate.RadiusKm);
        var coastsKm = profile.CoastsKm();
        var path = new P452Path(shape, climate, latitudeDeg, (near.CoastKm ?? coastsKm.Start, far.CoastKm ?? coastsKm.End));

        var percent = request.TimePercent ?? shape.Zones.AnnualPercent(request.WorstMonthPercent!.Value, latitudeDeg);
        if (percent is < P452Settings.LeastPercent or > P452Settings.MostPercent)
        {
            throw new OutOfRangeException(
                $"{request.WorstMonthPercent} % of the worst month is {percent:G3} % of the year here, which is not between 0.001 and 50"
            );
        }

        var losses = path.At(request.FrequencyMHz / 1000, request.Polarization)
            .NotExceededFor(percent, (near.GainDbi ?? 0) + (far.GainDbi ?? 0));
        return new()
        {
            LossDb = losses.BasicDb,
            FreeSpaceAndGasDb = losses.FreeSpaceAndGasDb,
            LineOfSightDb = losses.LineOfSightDb,
            AnomalousLineOfSightDb = losses.AnomalousLineOfSightDb,
            SphericalEarthDb = shape.SphericalEarthLossDb(request.FrequencyMHz / 1000, request.Polarization),
            MedianDiffractionDb = losses.MedianDiffractionDb,
            DiffractionDb = losses.DiffractionDb,
            TroposcatterDb = losses.TroposcatterDb,
            DuctingDb = losses.DuctingDb,
            TimePercent = percent,
            Path = FiguresOf(path, climate),
            Assumptions = [.. AssumptionsOf(request)],
        };
    }

    public static PathFigures FiguresOf(P452Path path, Climate climate)
    {
        var shape = path.Shape;
        return new()
        {
            LengthKm = shape.LengthKm,
            LineOfSight = shape.IsLineOfSight,
            EffectiveEarthRadiusKm = climate.RadiusKm,
            AngularDistanceMrad = shape.AngularDistanceMrad,
            RoughnessM = shape.RoughnessM,
            SeaFraction = shape.Zones.SeaFraction,
            LongestLandKm = shape.Zones.LongestLandKm,
            LongestInlandKm = shape.Zones.LongestInlandKm,
            AnomalousPercent = path.AnomalousPercent,
            Transmitter = new(
                shape.TransmitterM,
                shape.Transmitter.AngleMrad,
                shape.Transmitter.DistanceKm,
                shape.DuctingHeightsM.Transmitter,
                shape.DiffractionSurfaceM.Transmitter
            ),
            Receiver = new(
                shape.ReceiverM,
                shape.Receiver.AngleMrad,
                shape.Receiver.DistanceKm,
                shape.DuctingHeightsM.Receiver,
                shape.DiffractionSurfaceM.Receiver
            ),
        };
    }

    private static IEnumerable<string> AssumptionsOf(LossRequest request) =>
        new[]
        {
            request.DeltaN is null ? $"ΔN is {Usual.DeltaN} N-units/km." : null,
            request.N0 is null ? $"N0 is {Usual.N0} N-units." : null,
            request.PressureHPa is null ? $"The dry pressure is {Usual.PressureHPa} hPa." : null,
            request.TemperatureC is null ? $"The temperature is {Usual.TemperatureC} °C." : null,
            request.Transmitter.GainDbi + request.Receiver.GainDbi is null
                ? "An antenna with no gain has 0 dBi towards its horizon."
                : null,
            request.Transmitter.CoastKm + request.Receiver.CoastKm is null
                ? "A missing distance to the coast is that to the profile's nearest point in zone B."
                : null,
        }.OfType<string>();
}
