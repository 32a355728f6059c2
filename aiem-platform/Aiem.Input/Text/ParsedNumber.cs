namespace Aiem.Input.Text;

/// <summary>A number that was parsed, or else NaN and the reason why none could be.</summary>
public readonly record struct ParsedNumber(double Value, string? Problem = null)
{
    public static ParsedNumber Refused(string problem) => new(double.NaN, problem);
}
