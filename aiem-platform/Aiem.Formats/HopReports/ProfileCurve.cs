namespace Aiem.Formats.HopReports;

/// <param name="Colour">As six hexadecimal digits.</param>
public sealed record ProfileCurve(string Name, CurveRole Role, string Colour, IReadOnlyList<double> HeightsM);
