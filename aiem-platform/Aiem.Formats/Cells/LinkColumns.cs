namespace Aiem.Formats.Cells;

/// <summary>Where each quantity stands in a sheet of links.</summary>
internal sealed class LinkColumns(IReadOnlyList<(LinkColumn Column, int Position)> placed)
{
    private readonly Dictionary<LinkField, (int Position, Func<double, double>? Convert)?[]> places = Index(placed);

    public (string Name, int Position)[] Notes { get; } =
    [.. placed.Where(place => place.Column.Field.IsNote).Select(place => (place.Column.Field.Name, place.Position))];

    public int? PositionOf(LinkField field, StationColumn end) => places.GetValueOrDefault(field)?[(int)end]?.Position;

    public Func<double, double>? ConversionOf(LinkField field, StationColumn end) => places.GetValueOrDefault(field)?[(int)end]?.Convert;

    /// <summary>The column behind a JSON path that a check has named, such as <c>a.antenna.gainDbi</c>.</summary>
    public LinkColumn? Behind(string path)
    {
        var (end, rest) = path is ['a' or 'b', '.', .. var tail]
            ? (path[0] == 'a' ? StationColumn.A : StationColumn.B, tail)
            : (StationColumn.None, path);
        return placed
            .Select(place => place.Column)
            .FirstOrDefault(column => column.Field.Path == rest && (end is StationColumn.None || column.End == end));
    }

    /// <summary>By the field's identity, since a large table asks millions of times.</summary>
    private static Dictionary<LinkField, (int, Func<double, double>?)?[]> Index(IReadOnlyList<(LinkColumn Column, int Position)> placed)
    {
        Dictionary<LinkField, (int, Func<double, double>?)?[]> places = new(ReferenceEqualityComparer.Instance);
        foreach (var (column, position) in placed)
        {
            places.TryAdd(column.Field, new (int, Func<double, double>?)?[Enum.GetValues<StationColumn>().Length]);
            places[column.Field][(int)column.End] = (position, column.Convert);
        }

        return places;
    }
}
