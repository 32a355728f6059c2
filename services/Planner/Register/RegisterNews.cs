namespace Aiem.Planner.Register;

/// <summary>What has happened since some positions, oldest first.</summary>
/// <param name="Rules">Null if they did not change.</param>
public sealed record RegisterNews(IReadOnlyList<LinkNews> Links, IReadOnlyList<Pattern> Patterns, RuleSet? Rules, InputPositions Inputs);
