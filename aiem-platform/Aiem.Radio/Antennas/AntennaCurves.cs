namespace Aiem.Radio.Antennas;

/// <summary>The two curves that an antenna of one polarization has. Either may be unknown.</summary>
/// <param name="MinCross">For an unknown cross-polar curve: what it is known to reach at least.</param>
public readonly record struct AntennaCurves(GainCurve? Co, GainCurve? Cross, GainCurve? MinCross = null);
