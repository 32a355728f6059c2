namespace Aiem.Licensing.Examining;

/// <summary>
/// The one answer to "may this be granted?". The grant, the queue, studies, rankings and the audit all ask it for causes. Obstacles belong
/// to a filed application, so studies and rankings do not ask for those.
/// </summary>
public static class LicensingChecks
{
    /// <summary>In order. They are found by their base class, since a check that was left off a list would pass every application.</summary>
    public static IReadOnlyList<LicensingCheck> All { get; } = Discover();

    /// <summary>The first obstacle, or null if there is none.</summary>
    public static Obstacle? FindObstacle(ApplicationFacts application) =>
        All.Select(check => check.FindObstacle(application)).FirstOrDefault(obstacle => obstacle is not null);

    /// <summary>Every check's causes. They are worked out only as far as they are read.</summary>
    public static IEnumerable<Cause> FindCauses(Proposal proposal) => All.SelectMany(check => check.FindCauses(proposal));

    /// <summary>The outcome follows from the causes alone, so the two can never disagree.</summary>
    public static ExaminationOutcome OutcomeOf(IEnumerable<Cause> causes)
    {
        var outcome = ExaminationOutcome.Clear;
        foreach (var cause in causes)
        {
            switch (cause.Kind)
            {
                case CauseKind.NotEvaluated:
                    outcome = ExaminationOutcome.NotEvaluated;
                    break;
                case CauseKind.Unapproved when outcome is ExaminationOutcome.Clear:
                    outcome = ExaminationOutcome.Unapproved;
                    break;
                case CauseKind.Unapproved:
                    break;
                default:
                    return ExaminationOutcome.Harmful;
            }
        }

        return outcome;
    }

    private static LicensingCheck[] Discover()
    {
        var types = typeof(LicensingCheck).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(LicensingCheck)) && !type.IsAbstract);
        var checks = types.Select(type => (LicensingCheck)Activator.CreateInstance(type)!);
        return [.. checks.OrderBy(check => check.Order).ThenBy(check => check.GetType().Name, StringComparer.Ordinal)];
    }
}
