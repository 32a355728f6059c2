using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>A path whose ITU-R P.452 loss is wanted. A climate figure that is absent takes the default of the p452 method.</summary>
public sealed record LossRequest
{
    /// <summary>From the transmitter to the receiver.</summary>
    public required IReadOnlyList<ProfilePoint> Profile { get; init; }

    public required double FrequencyMHz { get; init; }

    /// <summary>Of an average year. Either this or the next is given.</summary>
    public double? TimePercent { get; init; }

    public double? WorstMonthPercent { get; init; }

    public required Polarization Polarization { get; init; }

    public required LossTerminal Transmitter { get; init; }

    public required LossTerminal Receiver { get; init; }

    public double? PressureHPa { get; init; }

    public double? TemperatureC { get; init; }

    public double? DeltaN { get; init; }

    public double? N0 { get; init; }
}

/// <param name="HeightM">Of the ground, above sea level.</param>
/// <param name="ClutterM">Above the ground.</param>
public readonly record struct ProfilePoint(double DistanceKm, double HeightM, double ClutterM, RadioZone Zone);

/// <summary>A1 is coastal land, A2 inland, and B the sea or a large lake.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<RadioZone>))]
public enum RadioZone : byte
{
    A1,
    A2,
    B,
}

/// <param name="AntennaHeightM">Above the ground.</param>
/// <param name="GainDbi">Towards the horizon along the path.</param>
/// <param name="CoastKm">Over land to the coast, along the path.</param>
public sealed record LossTerminal(double LatitudeDeg, double LongitudeDeg, double AntennaHeightM, double? GainDbi, double? CoastKm);

/// <summary>The losses that are not exceeded for the given share of the time, under the Recommendation's symbols.</summary>
public sealed record LossResult
{
    /// <summary>Lb.</summary>
    public required double LossDb { get; init; }

    /// <summary>Lbfsg.</summary>
    public required double FreeSpaceAndGasDb { get; init; }

    /// <summary>Lb0p.</summary>
    public required double LineOfSightDb { get; init; }

    /// <summary>Lb0β.</summary>
    public required double AnomalousLineOfSightDb { get; init; }

    /// <summary>Ldsph, in excess of free space, as the next two are.</summary>
    public required double SphericalEarthDb { get; init; }

    /// <summary>Ld50.</summary>
    public required double MedianDiffractionDb { get; init; }

    /// <summary>Ldp.</summary>
    public required double DiffractionDb { get; init; }

    /// <summary>Lbs.</summary>
    public required double TroposcatterDb { get; init; }

    /// <summary>Lba.</summary>
    public required double DuctingDb { get; init; }

    /// <summary>Of an average year.</summary>
    public required double TimePercent { get; init; }

    public string Model { get; init; } = "ITU-R P.452-18";

    public required PathFigures Path { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }
}

/// <summary>What P.452 makes of a profile.</summary>
public sealed record PathFigures
{
    public required double LengthKm { get; init; }

    /// <summary>Over the bare ground, in median refraction.</summary>
    public required bool LineOfSight { get; init; }

    public required double EffectiveEarthRadiusKm { get; init; }

    public required double AngularDistanceMrad { get; init; }

    public required double RoughnessM { get; init; }

    public required double SeaFraction { get; init; }

    public required double LongestLandKm { get; init; }

    public required double LongestInlandKm { get; init; }

    /// <summary>β0.</summary>
    public required double AnomalousPercent { get; init; }

    public required PathEndFigures Transmitter { get; init; }

    public required PathEndFigures Receiver { get; init; }
}

/// <param name="AntennaM">Above sea level.</param>
/// <param name="DuctingHeightM">The antenna's effective height in the ducting model.</param>
/// <param name="SmoothSurfaceM">The diffraction model's surface there, above sea level.</param>
public sealed record PathEndFigures(
    double AntennaM,
    double HorizonAngleMrad,
    double HorizonDistanceKm,
    double DuctingHeightM,
    double SmoothSurfaceM
);
