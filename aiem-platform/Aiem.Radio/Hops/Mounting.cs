using Aiem.Radio.Terrain;

namespace Aiem.Radio.Hops;

/// <summary>Where an antenna stands and how it tilts, for a method that works in three dimensions.</summary>
/// <param name="GroundM">Above sea level.</param>
/// <param name="TiltDeg">Up is positive. With a gap, it is the most that the tilt could be, either way.</param>
/// <param name="Gap">Why the heights of its hop are not known, if they are not.</param>
public sealed record Mounting(double GroundM, double TiltDeg, TerrainGap? Gap)
{
    /// <summary>A filed elevation that differs from the terrain's by more than this is worth a look.</summary>
    public const double DoubtfulElevationM = 30;

    /// <summary>The terrain's own height there, if it has one.</summary>
    public double? TerrainM { get; init; }

    /// <summary>β of a direction that is so far round and up. It keeps the side that the direction is on, since a pattern may not be symmetric.</summary>
    public double OffAxisDeg(double roundDeg, double elevationDeg)
    {
        var up = double.SinPi((elevationDeg - TiltDeg) / 360);
        var round = double.SinPi(roundDeg / 360);
        var haversine = up * up + double.CosPi(TiltDeg / 180) * double.CosPi(elevationDeg / 180) * round * round;
        var angleDeg = Math.Round(360 * double.AsinPi(Math.Sqrt(Math.Clamp(haversine, 0, 1))), 7);
        return roundDeg <= 180 || angleDeg == 0 ? angleDeg : 360 - angleDeg;
    }

    /// <summary>The nearest to boresight that a direction so far round can be, at any elevation.</summary>
    public double MinOffAxisDeg(double roundDeg) => Math.Max(0, Math.Min(Geometry.Angles.Fold(roundDeg), 90) - Math.Abs(TiltDeg) - 1e-6);
}
