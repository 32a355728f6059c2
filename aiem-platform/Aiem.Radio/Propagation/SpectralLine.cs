namespace Aiem.Radio.Propagation;

/// <summary>A line's centre, and its coefficients a1 to a6 for oxygen or b1 to b6 for water vapour, in the Recommendation's scaling.</summary>
internal readonly record struct SpectralLine(double CentreGHz, double C1, double C2, double C3, double C4, double C5, double C6);
