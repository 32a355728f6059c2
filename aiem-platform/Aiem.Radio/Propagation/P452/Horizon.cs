namespace Aiem.Radio.Propagation.P452;

/// <summary>One end's horizon: on a line-of-sight path the other antenna's angle, and the most intrusive point's distance.</summary>
public readonly record struct Horizon(double AngleMrad, double DistanceKm);
