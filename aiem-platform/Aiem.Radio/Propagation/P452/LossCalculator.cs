using System.Collections.Concurrent;
using Aiem.Radio.Geometry;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Propagation.P452;

/// <summary>Answers requests for the loss of a path that is given whole.</summary>
public sealed class LossCalculator
{
    private static readonly P452Settings Defaults = new();

    [ThreadStatic]
    private static Profile? scratch;

    private readonly ConcurrentDictionary<(double PressureHPa, double TemperatureC), Air> airs = new();

    /// <exception cref="OutOfRangeException">A percentage of the worst month comes to an annual one that the model does not cover.</exception>
    public LossResult Compute(LossRequest request)
    {
        var near = request.Transmitter;
        var far = request.Receiver;
        scratch ??= new();
        var profile = scratch.Fill(request.Profile as ProfilePoint[] ?? [.. request.Profile]);
        var climate = ClimateOf(request);

        // The profile gives the length, and the coordinates only a start and a bearing.
        var start = new Place(near.LatitudeDeg, near.LongitudeDeg);
        var bearingDeg = start.BearingDegTo(new(far.LatitudeDeg, far.LongitudeDeg));
        var latitudeDeg = start.Towards(bearingDeg, profile.LengthKm / 2).LatitudeDeg;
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

        var frequencyGHz = request.FrequencyMHz / 1000;
        var gainsDbi = (near.GainDbi ?? 0) + (far.GainDbi ?? 0);
        var losses = path.At(frequencyGHz, request.Polarization).NotExceededFor(percent, gainsDbi);
        return new()
        {
            LossDb = losses.BasicDb,
            FreeSpaceAndGasDb = losses.FreeSpaceAndGasDb,
            LineOfSightDb = losses.LineOfSightDb,
            AnomalousLineOfSightDb = losses.AnomalousLineOfSightDb,
            SphericalEarthDb = shape.SphericalEarthLossDb(frequencyGHz, request.Polarization),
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

    private static IEnumerable<string> AssumptionsOf(LossRequest request)
    {
        if (request.DeltaN is null)
        {
            yield return $"ΔN is {Defaults.DeltaN} N-units/km.";
        }

        if (request.N0 is null)
        {
            yield return $"N0 is {Defaults.N0} N-units.";
        }

        if (request.PressureHPa is null)
        {
            yield return $"The dry pressure is {Defaults.PressureHPa} hPa.";
        }

        if (request.TemperatureC is null)
        {
            yield return $"The temperature is {Defaults.TemperatureC} °C.";
        }

        if (request.Transmitter.GainDbi is null || request.Receiver.GainDbi is null)
        {
            yield return "An antenna with no gain has 0 dBi towards its horizon.";
        }

        if (request.Transmitter.CoastKm is null || request.Receiver.CoastKm is null)
        {
            yield return "A missing distance to the coast is that to the profile's nearest point in zone B.";
        }
    }

    private Climate ClimateOf(LossRequest request)
    {
        var pressureHPa = request.PressureHPa ?? Defaults.PressureHPa;
        var temperatureC = request.TemperatureC ?? Defaults.TemperatureC;
        var air = airs.GetOrAdd((pressureHPa, temperatureC), key => new(key.PressureHPa, key.TemperatureC));
        return new(air, request.DeltaN ?? Defaults.DeltaN, request.N0 ?? Defaults.N0);
    }
}
