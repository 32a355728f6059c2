using Aiem.Formats.Csv;

namespace Aiem.Formats.Reports;

public static class PlanCsv
{
    /// <summary>A row for each planned link, with what it had before.</summary>
    public static void Write(Plan plan, IReadOnlyDictionary<string, Link> filed, Stream output)
    {
        using var csv = new SafeCsvWriter(output);
        csv.Row(
            "link",
            "aTxFrequencyMHz",
            "bTxFrequencyMHz",
            "polarization",
            "changed",
            "aTxFrequencyBeforeMHz",
            "bTxFrequencyBeforeMHz",
            "polarizationBefore"
        );
        foreach (var after in plan.Assignments)
        {
            var before = filed[after.Link];
            csv.Row(
                after.Link,
                after.ATxFrequencyMHz,
                after.BTxFrequencyMHz,
                after.Polarization,
                after.Changed,
                before.A.TxFrequencyMHz,
                before.B.TxFrequencyMHz,
                before.Polarization
            );
        }
    }

    public static void Write(ChannelRanking ranking, Stream output)
    {
        using var csv = new SafeCsvWriter(output);
        csv.Row("aTxFrequencyMHz", "bTxFrequencyMHz", "polarization", "current", "clean", "worstMarginDb", "victim", "culprit");
        foreach (var item in ranking.Items)
        {
            csv.Row(
                item.ATxFrequencyMHz,
                item.BTxFrequencyMHz,
                item.Polarization,
                item.Current,
                item.Clean,
                item.WorstMarginDb,
                item.Victim,
                item.Culprit
            );
        }
    }

    /// <summary>A row for each channel.</summary>
    public static void Write(IEnumerable<ChannelPlan> plans, Stream output)
    {
        using var csv = new SafeCsvWriter(output);
        csv.Row("plan", "checked", "lowMHz", "highMHz", "widthMHz");
        foreach (var plan in plans)
        {
            foreach (var channel in plan.Channels)
            {
                csv.Row(plan.Name, plan.Checked, channel.LowMHz, channel.HighMHz, channel.WidthMHz);
            }
        }
    }
}
