namespace Aiem.Formats.LinkRows;

/// <summary>What a kind of link table leaves unsaid.</summary>
/// <param name="UnsignedIsSouthWest">Whether a coordinate with neither sign nor letter lies south or west.</param>
/// <param name="DecimalMark">The decimal mark of numbers stored as text, where the table shows which it is.</param>
internal sealed record LinkConventions(LinkStatus Status, bool UnsignedIsSouthWest, char? DecimalMark);
