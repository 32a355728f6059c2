namespace Aiem.Input.Text;

/// <summary>A value that was read, or the reason why none could be.</summary>
internal readonly record struct Reading(double Value, string? Problem = null)
{
    public static Reading Refused(string problem) => new(double.NaN, problem);
}
