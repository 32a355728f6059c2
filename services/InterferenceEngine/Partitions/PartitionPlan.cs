using Aiem.Radio.Spectrum;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>Who judges which receive frequencies. The engine itself has the lowest range, and each further partition the next.</summary>
public sealed record PartitionPlan(IReadOnlyList<FrequencyRange> Ranges)
{
    public IEnumerable<string> Partitions => Enumerable.Range(1, Ranges.Count - 1).Select(PartitionService.NameOf);

    public static PartitionPlan From(ServiceSettings settings)
    {
        const string Setting = "Partitions:SplitMHz";
        double[] splitsMHz = [];
        if (settings.Text(Setting) is not null)
        {
            splitsMHz = settings.Parse(Setting, ParseSplits, "rising frequencies in MHz, separated by commas");
        }

        List<FrequencyRange> ranges = [];
        var fromMHz = 0.0;
        foreach (var splitMHz in splitsMHz)
        {
            ranges.Add(new(fromMHz, splitMHz));
            fromMHz = splitMHz;
        }

        ranges.Add(new(fromMHz, null));
        return new(ranges);
    }

    /// <summary>Null unless each is a finite number above the one before it, and the first is above 0.</summary>
    private static double[]? ParseSplits(string text)
    {
        List<double> splitsMHz = [];
        var previousMHz = 0.0;
        foreach (var part in text.Split(','))
        {
            if (!double.TryParse(part, out var splitMHz) || !double.IsFinite(splitMHz) || splitMHz <= previousMHz)
            {
                return null;
            }

            splitsMHz.Add(splitMHz);
            previousMHz = splitMHz;
        }

        return [.. splitsMHz];
    }
}
