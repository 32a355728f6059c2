namespace Aiem.Licensing.Examining;

/// <summary>What a check may look at to find an obstacle. The registry has all of it in its own store, and the engine in its register.</summary>
/// <param name="Link">The application.</param>
/// <param name="Replaced">The link that it names as replaced. Null if it names none, or if the caller has no such link.</param>
/// <param name="FormerLicensees">Those who have held the replaced link, and lost it.</param>
/// <param name="Now">The time of the grant.</param>
public sealed record ApplicationFacts(Link Link, Link? Replaced, IReadOnlySet<string?> FormerLicensees, DateTimeOffset Now);
