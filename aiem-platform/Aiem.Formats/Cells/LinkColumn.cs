namespace Aiem.Formats.Cells;

internal sealed record LinkColumn(string Heading, LinkField Field, StationColumn End = StationColumn.None)
{
    /// <summary>From the unit that the heading states to the link's own, if they differ.</summary>
    public Func<double, double>? Convert { get; init; }

    public object? ValueIn(Link link) => Field.Get(link, End is StationColumn.B ? link.B : link.A);
}
