namespace Aiem.Formats.Patterns;

/// <summary>One cut as its file has it, but with angles clockwise or upwards from boresight.</summary>
/// <param name="Name">co, cross, hh, hv, vv or vh.</param>
/// <param name="Line">Where it starts.</param>
internal sealed record DraftCut(string Name, bool IsElevation, int Line)
{
    public List<Sample> Samples { get; } = [];

    public bool IsCoPolar => Name is "co" or "hh" or "vv";
}
