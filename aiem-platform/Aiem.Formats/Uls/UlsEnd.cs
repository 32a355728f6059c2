namespace Aiem.Formats.Uls;

/// <summary>An antenna's place within its licence.</summary>
internal readonly record struct UlsEnd(int? Location, int? Antenna);
