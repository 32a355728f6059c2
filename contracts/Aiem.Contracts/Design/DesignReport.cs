namespace Aiem.Contracts;

/// <summary>The worksheets of some links.</summary>
public sealed record DesignReport
{
    public required IReadOnlyList<HopDesign> Links { get; init; }
}
