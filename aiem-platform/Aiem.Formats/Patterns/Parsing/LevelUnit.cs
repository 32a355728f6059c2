namespace Aiem.Formats.Patterns.Parsing;

/// <summary>What a cut's values are.</summary>
internal enum LevelUnit
{
    Unstated,
    Relative,
    Attenuation,
    Dbi,
    Dbd,
    FieldRatio,
}
