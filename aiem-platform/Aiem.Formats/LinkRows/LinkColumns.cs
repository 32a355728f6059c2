namespace Aiem.Formats.LinkRows;

/// <summary>Where each quantity stands in a sheet of links.</summary>
internal sealed class LinkColumns(IReadOnlyList<(LinkColumn Column, int Position)> placed)
{
    private readonly Dictionary<LinkField, (int Position, Func<double, double>? Convert)?[]> places = Index(placed);

    public (string Name, int Position)[] Notes { get; } =
    [.. placed.Where(place => place.Column.Field.IsNote).Select(place => (place.Column.Field.Name, place.Position))];

    public int? PositionOf(LinkField field, ColumnSide end) => places.GetValueOrDefault(field)?[(int)end]?.Position;

    public Func<double, double>? ConversionOf(LinkField field, ColumnSide end) => places.GetValueOrDefault(field)?[(int)end]?.Convert;

    /// <summary>The column behind a JSON path that a check has named, such as <c>a.antenna.gainDbi</c>.</summary>
    public LinkColumn? ForPath(string path)
    {
        var end = ColumnSide.None;
        var rest = path;
        if (path.StartsWith("a.", StringComparison.Ordinal) || path.StartsWith("b.", StringComparison.Ordinal))
        {
            end = path[0] == 'a' ? ColumnSide.A : ColumnSide.B;
            rest = path[2..];
        }

        return placed
            .Select(place => place.Column)
            .FirstOrDefault(column => column.Field.Path == rest && (end is ColumnSide.None || column.End == end));
    }

    /// <summary>Keyed by reference, since a large table looks fields up millions of times, and a record's own hash is slow.</summary>
    private static Dictionary<LinkField, (int, Func<double, double>?)?[]> Index(IReadOnlyList<(LinkColumn Column, int Position)> placed)
    {
        Dictionary<LinkField, (int, Func<double, double>?)?[]> places = new(ReferenceEqualityComparer.Instance);
        foreach (var (column, position) in placed)
        {
            places.TryAdd(column.Field, new (int, Func<double, double>?)?[Enum.GetValues<ColumnSide>().Length]);
            places[column.Field][(int)column.End] = (position, column.Convert);
        }

        return places;
    }
}
