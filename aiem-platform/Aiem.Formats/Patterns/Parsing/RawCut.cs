namespace Aiem.Formats.Patterns.Parsing;

/// <summary>One cut as its file has it, but with angles clockwise or upwards from boresight.</summary>
/// <param name="Name">co, cross, hh, hv, vv or vh.</param>
/// <param name="Line">Where it starts.</param>
internal sealed record RawCut(string Name, bool IsElevation, int Line)
{
    public List<CutSample> Samples { get; } = [];

    public bool IsCoPolar => Name is "co" or "hh" or "vv";

    public bool IsHorizontalCoPolar => IsCoPolar && !IsElevation;
}
