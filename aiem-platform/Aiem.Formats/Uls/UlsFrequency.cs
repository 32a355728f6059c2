namespace Aiem.Formats.Uls;

internal sealed record UlsFrequency(int? Number, double? FrequencyMHz, bool IsRange, double? EirpDbm, string? Radio);
