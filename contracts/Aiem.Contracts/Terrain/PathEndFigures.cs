namespace Aiem.Contracts;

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
