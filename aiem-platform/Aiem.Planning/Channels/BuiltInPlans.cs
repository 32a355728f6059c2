namespace Aiem.Planning.Channels;

/// <summary>The channel arrangements of ITU-R's F series and of 47 CFR 101.147.</summary>
public static class BuiltInPlans
{
    // The FCC prints its channels to 0.01 MHz, although two of its spacings are thirds and sixths of 29.65.
    private const int MaxExactSpacingDecimals = 3;

    /// <summary>The rows of one name make one plan.</summary>
    public static IReadOnlyList<ChannelPlan> All { get; } =
    [.. ReadRows().GroupBy(row => row.Name).Select(PlanOf).OrderBy(plan => plan.Name, StringComparer.Ordinal)];

    public static ChannelPlan? Find(string name) => All.FirstOrDefault(plan => plan.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<Row> ReadRows()
    {
        using var table = new StreamReader(typeof(BuiltInPlans).Assembly.GetManifestResourceStream("arrangements.csv")!);
        var lines = table.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return lines.Skip(1).Select(line => new Row(line.Split(',')));
    }

    private static ChannelPlan PlanOf(IGrouping<string, Row> rows) =>
        new()
        {
            Name = rows.Key,
            Description = $"{rows.First().Band}: {rows.First().Source}",
            BuiltIn = true,
            Checked = rows.All(row => row.IsChecked),
            Channels = [.. rows.SelectMany(row => row.Channels()).OrderBy(channel => channel.LowMHz)],
        };

    /// <summary>A row of the table: a run of evenly spaced channel pairs.</summary>
    private sealed class Row(string[] cells)
    {
        private readonly decimal widthMHz = decimal.Parse(cells[4]);
        private readonly decimal centreMHz = decimal.Parse(cells[5]);
        private readonly decimal spacingMHz = decimal.Parse(cells[6]);
        private readonly decimal lowerOffsetMHz = decimal.Parse(cells[7]);
        private readonly decimal upperOffsetMHz = decimal.Parse(cells[8]);
        private readonly int firstNumber = int.Parse(cells[9]);
        private readonly int lastNumber = int.Parse(cells[10]);

        public string Name { get; } = cells[0];

        public string Source { get; } = cells[1];

        public string Band { get; } = cells[2];

        public bool IsChecked { get; } = cells[3] is "yes";

        public IEnumerable<Channel> Channels()
        {
            for (var n = firstNumber; n <= lastNumber; n++)
            {
                yield return new()
                {
                    LowMHz = FrequencyMHz(lowerOffsetMHz, n),
                    HighMHz = FrequencyMHz(upperOffsetMHz, n),
                    WidthMHz = (double)widthMHz,
                };
            }
        }

        /// <summary>fₙ = f₀ + offset + n × spacing, in decimal arithmetic so that 5945.2 is not 5945.200000000001.</summary>
        private double FrequencyMHz(decimal offsetMHz, int n)
        {
            var decimals = spacingMHz.Scale > MaxExactSpacingDecimals ? 2 : 6;
            return (double)Math.Round(centreMHz + offsetMHz + n * spacingMHz, decimals, MidpointRounding.AwayFromZero);
        }
    }
}
