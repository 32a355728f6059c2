namespace Aiem.Radio.Antennas;

/// <summary>The two curves that an antenna of one polarization has. Either may be unknown.</summary>
public readonly record struct AntennaCurves(GainCurve? Co, GainCurve? Cross);

/// <summary>A catalog pattern, made ready for look-ups once and shared by every antenna that names it.</summary>
public sealed class RadiationPattern(PatternCurves curves)
{
    private readonly AntennaCurves horizontal = new(Curve(curves.Hh ?? curves.Co), Curve(curves.Hv ?? curves.Cross));
    private readonly AntennaCurves vertical = new(Curve(curves.Vv ?? curves.Co), Curve(curves.Vh ?? curves.Cross));

    public AntennaCurves For(Polarization polarization) => polarization is Polarization.H ? horizontal : vertical;

    private static TabulatedCurve? Curve(IReadOnlyList<CurvePoint>? points) => points is null ? null : new(points);
}
