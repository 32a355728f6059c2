namespace Aiem.Formats.Charts;

/// <param name="Colour">As six hexadecimal digits.</param>
/// <param name="IsFilled">Whether the area under it is coloured too.</param>
public sealed record ChartLine(string Name, string Colour, IReadOnlyList<(double X, double Y)> Points, bool IsFilled = false);
