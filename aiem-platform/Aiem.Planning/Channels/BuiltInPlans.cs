namespace Aiem.Planning.Channels;

/// <summary>The channel arrangements of ITU-R's F series and of 47 CFR 101.147.</summary>
public static class BuiltInPlans
{
    // The FCC prints its channels to 0.01 MHz, although two of its spacings are thirds and sixths of 29.65.
    private const int LongestExactSpacing = 3;

    /// <summary>A row of the table is a run of evenly spaced pairs, and the rows of one name make one plan.</summary>
    public static IReadOnlyList<ChannelPlan> All { get; } =
    [
        .. Rows()
            .GroupBy(row => row[0])
            .Select(runs => new ChannelPlan
            {
                Name = runs.Key,
                Description = $"{runs.First()[2]}: {runs.First()[1]}",
                BuiltIn = true,
                Checked = runs.All(row => row[3] is "yes"),
                Channels = [.. runs.SelectMany(row => Run([.. row[4..].Select(decimal.Parse)])).OrderBy(channel => channel.LowMHz)],
            })
            .OrderBy(plan => plan.Name, StringComparer.Ordinal),
    ];

    public static ChannelPlan? Find(string name) => All.FirstOrDefault(plan => plan.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string[]> Rows()
    {
        using var table = new StreamReader(typeof(BuiltInPlans).Assembly.GetManifestResourceStream("arrangements.csv")!);
        return table.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.Split(','));
    }

    /// <summary>fₙ = f₀ + offset + n × spacing, in decimal arithmetic so that 5945.2 is not 5945.200000000001.</summary>
    private static IEnumerable<Channel> Run(decimal[] figures)
    {
        var widthMHz = figures[0];
        var centreMHz = figures[1];
        var spacingMHz = figures[2];
        var first = (int)figures[5];
        var last = (int)figures[6];
        return Enumerable
            .Range(first, last - first + 1)
            .Select(n => new Channel
            {
                LowMHz = At(figures[3], n),
                HighMHz = At(figures[4], n),
                WidthMHz = (double)widthMHz,
            });

        double At(decimal offsetMHz, int n) =>
            (double)
                Math.Round(
                    centreMHz + offsetMHz + n * spacingMHz,
                    spacingMHz.Scale > LongestExactSpacing ? 2 : 6,
                    MidpointRounding.AwayFromZero
                );
    }
}
