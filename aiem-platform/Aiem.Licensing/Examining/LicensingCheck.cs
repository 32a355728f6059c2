namespace Aiem.Licensing.Examining;

/// <summary>
/// One thing that an application must satisfy. Every subclass in this library is found by <see cref="LicensingChecks"/>, so a new
/// condition is one new file in the folder Checks. It overrides <see cref="FindObstacle"/> or <see cref="FindCauses"/>.
/// </summary>
public abstract class LicensingCheck
{
    /// <summary>Its place in the list, which no other check may have. What a check with a lower number finds is told first.</summary>
    public abstract int Order { get; }

    /// <summary>A study shows each of its causes as a finding of this kind.</summary>
    public virtual string FindingKind => "licensingCondition";

    /// <summary>Whether a study's report lists its causes in any case, so that they need no findings.</summary>
    public virtual bool IsInEveryReport => false;

    /// <summary>What keeps the application from being granted as it is filed. No waiver lifts it. Null if there is nothing.</summary>
    public virtual Obstacle? FindObstacle(ApplicationFacts application) => null;

    /// <summary>Why the links are not clear, the worst first. A waiver can grant them all the same. Some callers read only the first.</summary>
    public virtual IEnumerable<Cause> FindCauses(Proposal proposal) => [];
}
