using Aiem.Radio.Spectrum;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>Who judges which receive frequencies. The engine itself has the lowest range, and each further partition the next.</summary>
public sealed record PartitionPlan(IReadOnlyList<FrequencyRange> Ranges)
{
    public IEnumerable<string> Partitions => Enumerable.Range(1, Ranges.Count - 1).Select(PartitionService.NameOf);

    public static PartitionPlan From(ServiceSettings settings)
    {
        const string Setting = "Partitions:SplitMHz";
        var splitsMHz = settings.Text(Setting) is null
            ? []
            : settings.Parse(Setting, ParseSplits, "rising frequencies in MHz, separated by commas");
        return new([
            .. splitsMHz
                .Prepend(0)
                .Select((fromMHz, index) => new FrequencyRange(fromMHz, index < splitsMHz.Length ? splitsMHz[index] : null)),
        ]);
    }

    private static double[]? ParseSplits(string text)
    {
        var splitsMHz = Array.ConvertAll(text.Split(','), part =>
            double.TryParse(part, out var number) && double.IsFinite(number) ? number : double.NaN
        );
        return splitsMHz.Prepend(0).Zip(splitsMHz).All(pair => pair.First < pair.Second) ? splitsMHz : null;
    }
}
