namespace Aiem.Licensing.Examining;

/// <param name="Victims">Every receiver whose harm the application answers for, in order of name. An examination lists only the first causes.</param>
public sealed record ExaminedApplication(Examination Examination, IReadOnlyList<string> Victims);
