namespace Aiem.Formats.Uls;

internal sealed record UlsAntenna(string? Path, double? HeightM, string? Model, string? Polarization, double? GainDbi);
