namespace Aiem.Formats.Uls;

/// <summary>A row of the table AN.</summary>
internal sealed record UlsAntenna(string? Path, double? HeightM, string? Model, string? Polarization, double? GainDbi);
