namespace Aiem.Formats.Uls;

/// <summary>A row of the table PA.</summary>
/// <param name="Number">As it is written, since it only ever becomes part of a name.</param>
/// <param name="Obstacle">Why it can yield no link, whatever the other tables hold.</param>
internal sealed record UlsPath(string Number, UlsEnd Transmit, UlsEnd Receive, string? Obstacle);
