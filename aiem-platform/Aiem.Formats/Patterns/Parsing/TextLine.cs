namespace Aiem.Formats.Patterns.Parsing;

/// <summary>A line that is not blank, without the spaces around it.</summary>
/// <param name="Number">From 1.</param>
internal readonly record struct TextLine(int Number, string Text);
