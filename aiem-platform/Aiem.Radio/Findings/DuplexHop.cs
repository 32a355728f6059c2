using Aiem.Radio.Hops;

namespace Aiem.Radio.Findings;

/// <summary>A go and a return between two sites: one two-way link, or two one-way links that answer each other.</summary>
/// <param name="low">The transmitter of the lower frequency.</param>
/// <param name="high">The transmitter of the higher one.</param>
internal sealed class DuplexHop(Terminal low, Terminal high, Site lowSite, Site highSite)
{
    /// <summary>No channel arrangement puts a pair's two frequencies further apart than this.</summary>
    private const double MaxFrequencyRatio = 1.2;

    public double LowMHz { get; } = low.TxFrequencyMHz;

    public double HighMHz { get; } = high.TxFrequencyMHz;

    public Hop[] Hops => [low.Hop, high.Hop];

    public Site LowSite => lowSite;

    public Site HighSite => highSite;

    public string Name => low.Hop == high.Hop ? low.Link.Id : $"{low.Link.Id} with {high.Link.Id}";

    public static List<DuplexHop> Among(IReadOnlyList<Hop> hops, Sites sites)
    {
        List<DuplexHop> found = [];
        List<Terminal> oneWay = [];
        foreach (var hop in hops)
        {
            if (hop.A.Transmits && hop.B.Transmits)
            {
                Add(hop.A, hop.B);
            }
            else
            {
                oneWay.Add(hop.A.Transmits ? hop.A : hop.B);
            }
        }

        // Registers such as the FCC's file each direction by itself. Between two sites, the nth frequency out pairs with the nth back.
        var byRoute = oneWay.OrderBy(end => end.TxFrequencyMHz).ToLookup(end => (From: sites.Of(end), To: sites.Of(end.FarEnd)));
        var outwardRoutes = byRoute.Where(route => route.Key.From.Number < route.Key.To.Number);
        foreach (var route in outwardRoutes)
        {
            var outward = new Queue<Terminal>(route);
            var back = new Queue<Terminal>(byRoute[(route.Key.To, route.Key.From)]);
            while (outward.TryPeek(out var go) && back.TryPeek(out var answer))
            {
                var ratio = go.TxFrequencyMHz / answer.TxFrequencyMHz;
                // Of two that are too far apart to be a pair, the lower has no partner.
                if (ratio > MaxFrequencyRatio)
                {
                    back.Dequeue();
                }
                else if (ratio < 1 / MaxFrequencyRatio)
                {
                    outward.Dequeue();
                }
                else
                {
                    Add(outward.Dequeue(), back.Dequeue());
                }
            }
        }

        return found;

        // A link that uses one frequency both ways takes turns, and has no high or low end.
        void Add(Terminal first, Terminal second)
        {
            var isFirstLower = first.TxFrequencyMHz < second.TxFrequencyMHz;
            var low = isFirstLower ? first : second;
            var high = isFirstLower ? second : first;
            if (high.TxFrequencyMHz / low.TxFrequencyMHz is > 1 and <= MaxFrequencyRatio && sites.Of(low) != sites.Of(high))
            {
                found.Add(new(low, high, sites.Of(low), sites.Of(high)));
            }
        }
    }
}
