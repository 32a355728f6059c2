namespace Aiem.Formats.Patterns;

/// <summary>A line that is not blank, without the spaces around it.</summary>
/// <param name="Number">From 1.</param>
internal readonly record struct Line(int Number, string Text);
