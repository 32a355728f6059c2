namespace Aiem.Formats.AntennaModels;

/// <param name="Key">The model's, by <see cref="ModelNames.KeyOf"/>.</param>
public sealed record ListedModel(string Key, string? Maker, double? DiameterM, double? GainDbi);
