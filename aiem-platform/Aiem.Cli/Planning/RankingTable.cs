using Aiem.Cli.Terminal;
using Aiem.Input.Text;

namespace Aiem.Cli.Planning;

/// <summary>A ranking for people: how many tunings are clear, then each of them.</summary>
internal static class RankingTable
{
    public static int ExitCodeOf(ChannelRanking ranking, int unusablePaths)
    {
        if (ranking.Items[0].Clean)
        {
            return ExitCode.For(0, unusablePaths);
        }

        return ranking.Items.All(IsKnownToHarm) ? ExitCode.Harmful : ExitCode.NotEvaluated;
    }

    public static void Write(ChannelRanking ranking, int exitCode, TerminalWriter terminal)
    {
        var clear = ranking.Items.Count(item => item.Clean);
        terminal.Verdict($"{ranking.Link} is clear on {clear} of {PlainText.Count(ranking.Items.Count, "tuning")}.", exitCode);
        terminal.Table(
            "Best first (a / b transmit, in MHz)",
            ranking.Items,
            int.MaxValue,
            ("Tuning", TuningOf),
            ("Verdict", VerdictOf),
            ("Margin dB", item => item.WorstMarginDb),
            ("Victim", item => item.Victim),
            ("Culprit", item => item.Culprit)
        );
    }

    /// <summary>For a tuning that is not clean: whether the cause is harm, and not just something that could not be evaluated.</summary>
    private static bool IsKnownToHarm(RankedChannel item) => item.NotEvaluated.Count == 0 || item.WorstMarginDb < 0;

    private static string TuningOf(RankedChannel item)
    {
        var tuning = PlanTable.Tuning(item.ATxFrequencyMHz, item.BTxFrequencyMHz, item.Polarization);
        return item.Current ? $"{tuning} (as filed)" : tuning;
    }

    private static string VerdictOf(RankedChannel item)
    {
        if (item.Clean)
        {
            return "clear";
        }

        return IsKnownToHarm(item) ? "harmful" : "not evaluated";
    }
}
