namespace Aiem.Radio.Antennas;

/// <summary>The pattern that one antenna got.</summary>
/// <param name="Pattern">Null unless it is from the catalog.</param>
/// <param name="Reference">Which built-in pattern it is, if it is one.</param>
public readonly record struct ResolvedPattern(
    PatternOrigin Origin,
    AntennaCurves Curves,
    RadiationPattern? Pattern = null,
    FallbackPattern? Reference = null
)
{
    public string? Name => Pattern?.Name ?? (Reference is { } reference ? PatternResolver.TitleOf(reference) : null);
}
