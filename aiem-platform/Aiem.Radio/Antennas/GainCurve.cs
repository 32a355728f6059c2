namespace Aiem.Radio.Antennas;

/// <summary>An antenna's gain relative to boresight, by direction.</summary>
public abstract class GainCurve
{
    /// <param name="offAxisDeg">Clockwise from boresight, in [0°, 360°).</param>
    public abstract double GainDb(double offAxisDeg);

    /// <summary>The most that it reaches anywhere from this far off boresight to the back, on either side.</summary>
    /// <param name="foldedDeg">In [0°, 180°].</param>
    public abstract double HighestFromDb(double foldedDeg);
}
