namespace Aiem.Formats.Cells;

/// <summary>A column of a sheet that holds only numbers.</summary>
/// <param name="Name">What messages call it.</param>
internal sealed record NumberColumn(string Heading, string Name, bool MayBeThousands = false, bool Optional = false);
