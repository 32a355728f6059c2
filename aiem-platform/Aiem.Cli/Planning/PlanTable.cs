using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Planning;

namespace Aiem.Cli.Planning;

/// <summary>A plan for people: the verdict, then each link before and after.</summary>
internal static class PlanTable
{
    public static int ExitCodeOf(Plan plan) => ExitCode.For(plan.Clean ? 0 : 1, plan.NotEvaluated.Count);

    public static string VerdictOf(Plan plan) =>
        plan.Outcome switch
        {
            PlanOutcome.Infeasible => "NO PLAN: it is proved that there is none."
                + (plan.Objective is PlanObjective.LeastHarm ? "" : " --objective least-harm finds the nearest to a clean one."),
            PlanOutcome.Unknown =>
                "NO PLAN was found, and none is proved impossible. Allow a longer --time-limit, or supply what a warning asks for.",
            _ =>
                $"{(!plan.Clean ? "HARM REMAINS" : plan.NotEvaluated.Count > 0 ? "Cleared as far as could be evaluated" : "Cleared")}: {Amount(plan.Value, plan.Objective)}. "
                    + (
                        plan.Outcome is PlanOutcome.Optimal ? "This is proved optimal."
                        : plan.Bound is null ? "A better plan may exist."
                        : $"No plan can do better than {Amount(plan.Bound, plan.Objective)}."
                    ),
        };

    public static string ProgressOf(PlanDraft draft, PlanObjective objective) =>
        draft.Assignments is null
            ? "Planning"
            : $"Planning, best so far: {Amount(draft.Value, objective)}{(draft.Bound is { } bound ? $", bound {bound}" : "")}";

    public static string Tuning(double? aMHz, double? bMHz, Polarization polarization) =>
        $"{(object?)aMHz ?? "–"} / {(object?)bMHz ?? "–"} {polarization}";

    public static void Write(Plan plan, IReadOnlyDictionary<string, Link> filed, Screen screen)
    {
        screen.Verdict(VerdictOf(plan), ExitCodeOf(plan));
        screen.Table(
            "Links (a / b transmit, in MHz)",
            plan.Outcome is PlanOutcome.Optimal or PlanOutcome.Feasible ? plan.Assignments : [],
            int.MaxValue,
            ("Link", after => after.Link),
            ("a", after => filed[after.Link].A.Site),
            ("b", after => filed[after.Link].B.Site),
            ("Before", after =>
                Tuning(filed[after.Link].A.TxFrequencyMHz, filed[after.Link].B.TxFrequencyMHz, filed[after.Link].Polarization)
            ),
            ("After", after => after.Changed ? Tuning(after.ATxFrequencyMHz, after.BTxFrequencyMHz, after.Polarization) : "unchanged")
        );
        screen.List("Blockers", [.. plan.Blockers.Select(blocker => blocker.Message)], int.MaxValue);
        ReportTable.WriteNotEvaluated(plan.NotEvaluated, screen);
    }

    private static string Amount(double? value, PlanObjective objective) =>
        value is not { } amount
            ? "no case has a margin"
            : objective switch
            {
                PlanObjective.FewestChanges => PlainText.Count((long)amount, "change"),
                PlanObjective.FewestChannels => PlainText.Count((long)amount, "channel pair"),
                PlanObjective.WidestMargin => $"a margin of {amount:F2} dB",
                _ => PlainText.Count((long)amount, "harm"),
            };
}
