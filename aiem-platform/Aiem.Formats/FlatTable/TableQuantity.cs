using Aiem.Formats.LinkRows;

namespace Aiem.Formats.FlatTable;

/// <summary>A quantity of the flat table, and what people call it.</summary>
/// <param name="Heading">As the template writes it, with {0} for the station's letter.</param>
/// <param name="Unit">The unit in which a link holds it, or null for text.</param>
/// <param name="Names">Its English and Spanish names, as <see cref="TableHeading"/> normalizes them, separated by spaces.</param>
internal sealed record TableQuantity(LinkField Field, string Heading, string? Unit, string Names)
{
    public bool IsOfStation => Heading.Contains("{0}", StringComparison.Ordinal);
}
