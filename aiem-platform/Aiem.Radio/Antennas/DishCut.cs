namespace Aiem.Radio.Antennas;

/// <summary>One cut of a reference dish: a parabola if it is co-polar, a plateau, and then straight lines to the back.</summary>
/// <param name="parameters">Gains in dBi and angles in degrees, under their symbols.</param>
public sealed class DishCut(IReadOnlyDictionary<string, double> parameters)
{
    public const string Peak = "Gmax";
    public const string HalfBeam = "phi3";
    public const string SideLobe = "G1";
    public const string SideLobeEnd = "phiR";
    public const string CrossPlateau = "GXPD";
    public const string CrossPlateauEnd = "phiXPD";
    public const string Back = "G180";

    /// <summary>Where each line ends, and the parameter that gives the gain there.</summary>
    public static IReadOnlyList<(double AngleDeg, string Parameter)> Knots { get; } =
    [(30, "G30"), (90, "G90"), (120, "G120"), (140, Back)];

    /// <summary>Null, like the beam, for a cross-polar cut.</summary>
    public double? PeakDbi { get; } = parameters.TryGetValue(Peak, out var peakDbi) ? peakDbi : null;

    public double? HalfBeamDeg => PeakDbi is null ? null : parameters[HalfBeam];

    public double PlateauDbi => parameters[PeakDbi is null ? CrossPlateau : SideLobe];

    /// <summary>Where the parabola meets the plateau. It is 0 for a cross-polar cut.</summary>
    public double MainLobeEndDeg => PeakDbi is { } peakDbi ? parameters[HalfBeam] * Math.Sqrt((peakDbi - PlateauDbi) / 3) : 0;

    public double[] CornersDeg => [MainLobeEndDeg, PlateauEndDeg, .. Knots.Select(knot => knot.AngleDeg)];

    private double PlateauEndDeg => Math.Max(0, parameters[PeakDbi is null ? CrossPlateauEnd : SideLobeEnd]);

    /// <summary>A plateau that runs past 30° ends in a step, down to the line that holds there.</summary>
    public double GainDbi(double foldedDeg)
    {
        if (foldedDeg < Math.Max(MainLobeEndDeg, PlateauEndDeg))
        {
            return foldedDeg < MainLobeEndDeg ? PeakDbi!.Value - 3 * Math.Pow(foldedDeg / HalfBeamDeg!.Value, 2) : PlateauDbi;
        }

        var fromDeg = PlateauEndDeg;
        var fromDbi = PlateauDbi;
        foreach (var (toDeg, parameter) in Knots)
        {
            if (foldedDeg < toDeg)
            {
                return double.Lerp(fromDbi, parameters[parameter], (foldedDeg - fromDeg) / (toDeg - fromDeg));
            }

            fromDeg = toDeg;
            fromDbi = parameters[parameter];
        }

        return fromDbi;
    }
}
