namespace Aiem.Radio.Antennas;

/// <summary>How one parameter of one cut goes with a dish's size.</summary>
public sealed record Trend(string Cut, string Parameter, TrendForm Form, IReadOnlyList<double> Coefficients)
{
    /// <summary>Null if its coefficients are as they were printed or fitted.</summary>
    public string? Doubt { get; init; }

    public double At(double x) =>
        Form switch
        {
            TrendForm.Logarithm => Coefficients[0] * Math.Log(x) + Coefficients[1],
            TrendForm.Power => Coefficients[0] * Math.Pow(x, Coefficients[1]),
            _ => Coefficients.Reverse().Aggregate((sum, coefficient) => sum * x + coefficient),
        };
}
