namespace Aiem.Contracts;

public sealed record AntennaSwap
{
    /// <summary>The end that gets the antenna: the victim, or a culprit.</summary>
    public required string End { get; init; }

    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public string? Maker { get; init; }

    public string? Model { get; init; }

    /// <summary>Absent if the pattern states none. Its size was then judged from its gain.</summary>
    public double? DiameterM { get; init; }

    public required double GainDbi { get; init; }

    /// <summary>Over the present antenna's. The fade margin of that end's link changes by as much.</summary>
    public required double GainChangeDb { get; init; }

    /// <summary>The victim's, afterwards. Absent if it then has no case at all.</summary>
    public double? WorstMarginDb { get; init; }
}
