namespace Aiem.Formats.Uls;

/// <summary>A row of the table FR.</summary>
internal sealed record UlsFrequency(int? Number, double? FrequencyMHz, bool IsRange, double? EirpDbm, string? Radio);
