using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;

namespace Aiem.Radio.Kernel;

/// <summary>A terminal as the kernel needs it: plain numbers, with gains as power ratios so that a case takes no logarithm.</summary>
internal readonly struct AntennaFigures
{
    public AntennaFigures(Terminal end)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(end.AzimuthDeg));
        Up = end.Place.Up;
        Forward = cos * end.Place.North + sin * end.Place.East;
        Right = cos * end.Place.East - sin * end.Place.North;
        if (end.Curves is { Co: F699Curve dish, Cross: AssumedCrossCurve cross })
        {
            var dbPerSquareDeg = 0.0025 * dish.DiameterInWavelengths * dish.DiameterInWavelengths;
            var canBeEstimated = 2 * dbPerSquareDeg * dish.MainLobeEndDeg <= GainLookupTable.SteepestDbPerDeg;
            IsReferenceDish = true;
            MainLobeExponent = canBeEstimated ? -dbPerSquareDeg * Decibels.NepersPerDb : double.NaN;
            MainLobeEndDeg = dish.MainLobeEndDeg;
            FirstSidelobe = Ratio(dish.FirstSidelobeDbi - dish.GainDbi);
            CoreEndDeg = Math.Max(dish.MainLobeEndDeg, dish.FirstSidelobeEndDeg);
            SlopeAtOneDegree = canBeEstimated ? Ratio(dish.SlopeAtOneDegreeDbi - dish.GainDbi) : double.NaN;
            SlopeEndDeg = dish.SlopeEndDeg;
            BackLobe = Ratio(dish.BackLobeDbi - dish.GainDbi);
            CrossCeiling = Ratio(-cross.CrossPolarDb);
        }
    }

    public Vector3D Up { get; }

    /// <summary>Along boresight, level with the ground.</summary>
    public Vector3D Forward { get; }

    /// <summary>90° clockwise from <see cref="Forward"/>.</summary>
    public Vector3D Right { get; }

    /// <summary>Whether it follows F.699. If not, the figures below are 0.</summary>
    public bool IsReferenceDish { get; }

    /// <summary>The main lobe is e to the power of this times φ². It is NaN, like the slope, for a beam too sharp to estimate.</summary>
    public double MainLobeExponent { get; }

    public double MainLobeEndDeg { get; }

    public double FirstSidelobe { get; }

    /// <summary>Where both the main lobe and the first side lobe have ended.</summary>
    public double CoreEndDeg { get; }

    public double SlopeAtOneDegree { get; }

    public double SlopeEndDeg { get; }

    public double BackLobe { get; }

    /// <summary>The most that the cross-polar gain can be.</summary>
    public double CrossCeiling { get; }

    /// <summary>Decibels as a power ratio, by the quicker of the two ways.</summary>
    public static double Ratio(double db) => Math.Exp(db * Decibels.NepersPerDb);
}
