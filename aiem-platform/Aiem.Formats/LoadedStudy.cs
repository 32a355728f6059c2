namespace Aiem.Formats;

/// <summary>A study as it was read, with what the readers had to say about it.</summary>
public sealed record LoadedStudy(Study Study, IReadOnlyList<string> Warnings, IReadOnlyList<string> Assumptions);
