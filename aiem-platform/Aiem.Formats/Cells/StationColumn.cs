namespace Aiem.Formats.Cells;

internal enum StationColumn
{
    None,
    A,
    B,
}
