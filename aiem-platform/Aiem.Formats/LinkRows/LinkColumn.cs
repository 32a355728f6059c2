namespace Aiem.Formats.LinkRows;

internal sealed record LinkColumn(string Heading, LinkField Field, ColumnSide End = ColumnSide.None)
{
    /// <summary>From the unit that the heading states to the link's own, if they differ.</summary>
    public Func<double, double>? Convert { get; init; }

    public object? ValueIn(Link link) => Field.Get(link, End is ColumnSide.B ? link.B : link.A);
}
