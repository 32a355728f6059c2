using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Planning;

namespace Aiem.Cli.Planning;

/// <summary>A plan for people: the verdict, then each link before and after.</summary>
internal static class PlanTable
{
    public static int ExitCodeOf(Plan plan) => ExitCode.For(plan.Clean ? 0 : 1, plan.NotEvaluated.Count);

    public static string VerdictOf(Plan plan)
    {
        if (plan.Outcome is PlanOutcome.Infeasible)
        {
            var hint = plan.Objective is PlanObjective.LeastHarm ? "" : " --objective least-harm finds the nearest to a clean one.";
            return $"NO PLAN: it is proved that there is none.{hint}";
        }

        if (plan.Outcome is PlanOutcome.Unknown)
        {
            return "NO PLAN was found, and none is proved impossible. Allow a longer --time-limit, or supply what a warning asks for.";
        }

        return $"{HeadlineOf(plan)}: {Amount(plan.Value, plan.Objective)}. {OptimalityOf(plan)}";
    }

    public static string ProgressOf(PlanDraft draft, PlanObjective objective)
    {
        if (draft.Assignments is null)
        {
            return "Planning";
        }

        var bound = draft.Bound is null ? "" : $", bound {draft.Bound}";
        return $"Planning, best so far: {Amount(draft.Value, objective)}{bound}";
    }

    public static string Tuning(double? aMHz, double? bMHz, Polarization polarization) =>
        $"{aMHz?.ToString() ?? "–"} / {bMHz?.ToString() ?? "–"} {polarization}";

    public static void Write(Plan plan, IReadOnlyDictionary<string, Link> filed, TerminalWriter terminal)
    {
        terminal.Verdict(VerdictOf(plan), ExitCodeOf(plan));
        terminal.Table(
            "Links (a / b transmit, in MHz)",
            plan.Outcome is PlanOutcome.Optimal or PlanOutcome.Feasible ? plan.Assignments : [],
            int.MaxValue,
            ("Link", after => after.Link),
            ("a", after => filed[after.Link].A.Site),
            ("b", after => filed[after.Link].B.Site),
            ("Before", after => TuningOf(filed[after.Link])),
            ("After", after => after.Changed ? Tuning(after.ATxFrequencyMHz, after.BTxFrequencyMHz, after.Polarization) : "unchanged")
        );
        terminal.List("Blockers", [.. plan.Blockers.Select(blocker => blocker.Message)], int.MaxValue);
        ReportTable.WriteNotEvaluated(plan.NotEvaluated, terminal);
    }

    private static string TuningOf(Link link) => Tuning(link.A.TxFrequencyMHz, link.B.TxFrequencyMHz, link.Polarization);

    private static string HeadlineOf(Plan plan)
    {
        if (!plan.Clean)
        {
            return "HARM REMAINS";
        }

        return plan.NotEvaluated.Count > 0 ? "Cleared as far as could be evaluated" : "Cleared";
    }

    private static string OptimalityOf(Plan plan)
    {
        if (plan.Outcome is PlanOutcome.Optimal)
        {
            return "This is proved optimal.";
        }

        return plan.Bound is null ? "A better plan may exist." : $"No plan can do better than {Amount(plan.Bound, plan.Objective)}.";
    }

    private static string Amount(double? value, PlanObjective objective)
    {
        if (value is not { } amount)
        {
            return "no case has a margin";
        }

        return objective switch
        {
            PlanObjective.FewestChanges => PlainText.Count((long)amount, "change"),
            PlanObjective.FewestChannels => PlainText.Count((long)amount, "channel pair"),
            PlanObjective.WidestMargin => $"a margin of {amount:F2} dB",
            _ => PlainText.Count((long)amount, "harm"),
        };
    }
}
