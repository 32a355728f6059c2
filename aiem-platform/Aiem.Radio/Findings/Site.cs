using Aiem.Radio.Hops;

namespace Aiem.Radio.Findings;

/// <summary>The terminals of one tower, in order of name.</summary>
internal sealed class Site(int number, List<Terminal> terminals)
{
    public int Number => number;

    public List<Terminal> Terminals => terminals;

    public string Name => terminals.Find(end => end.Station.Site is not null)?.Station.Site ?? $"the site of {terminals[0]}";

    /// <summary>The least distance in frequency between anything sent and anything received there.</summary>
    /// <param name="turned">Ends to count as if their link had its two frequencies the other way round.</param>
    public double SeparationMHz(Predicate<Terminal>? turned = null)
    {
        double[] sentMHz = [.. terminals.Select(end => turned?.Invoke(end) is true ? end.RxFrequencyMHz : end.TxFrequencyMHz)];
        var minMHz = double.PositiveInfinity;
        foreach (var end in terminals)
        {
            var heardMHz = turned?.Invoke(end) is true ? end.TxFrequencyMHz : end.RxFrequencyMHz;
            foreach (var frequencyMHz in sentMHz)
            {
                minMHz = double.MinNumber(minMHz, Math.Abs(frequencyMHz - heardMHz));
            }
        }

        return Math.Round(minMHz, 3);
    }
}
