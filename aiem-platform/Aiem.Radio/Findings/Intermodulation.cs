using Aiem.Radio.Hops;

namespace Aiem.Radio.Findings;

/// <summary>
/// Third-order products of a tower's transmitters, 2f₁ − f₂ and f₁ + f₂ − f₃, that fall in one of its receivers. A product is as wide as
/// its parents together. Their levels are unknown, so a hit is only a warning.
/// </summary>
internal static class Intermodulation
{
    private const int MaxSpelledOut = 3;

    /// <summary>One finding for the tower, with the nearest hit on each receiver.</summary>
    public static Finding? At(Site site)
    {
        if (site.Terminals.Count < 2)
        {
            return null;
        }

        var carriers = Carriers(site);
        double[] frequenciesMHz = [.. carriers.Select(carrier => carrier.FrequencyMHz)];
        List<Hit> hits =
        [
            .. site.Terminals.Where(end => end.Receives).Select(victim => NearestHit(victim, carriers, frequenciesMHz)).OfType<Hit>(),
        ];
        if (hits.Count == 0)
        {
            return null;
        }

        var more = hits.Count > MaxSpelledOut ? $"; and {hits.Count - MaxSpelledOut} more receivers are hit" : "";
        return NetworkFindings.Of(
            "intermodulation",
            hits.SelectMany(hit => new[] { hit.Victim.Hop, hit.First.Hop, hit.Second.Hop, hit.Third.Hop }),
            $"At {site.Name}, third-order products fall in receivers: {string.Join("; ", hits.Take(MaxSpelledOut))}{more}."
        );
    }

    /// <summary>By rising frequency. Of several on one frequency, the widest stands for all.</summary>
    private static Carrier[] Carriers(Site site) =>
        [
            .. site
                .Terminals.Where(end => end.Transmits)
                .Select(end => new Carrier(end.Hop, end.TxFrequencyMHz, end.BandwidthMHz))
                .OrderBy(carrier => carrier.FrequencyMHz)
                .ThenByDescending(carrier => carrier.BandwidthMHz)
                .DistinctBy(carrier => carrier.FrequencyMHz),
        ];

    private static Hit? NearestHit(Terminal victim, Carrier[] carriers, double[] frequenciesMHz)
    {
        var rxMHz = victim.RxFrequencyMHz;
        var rxWidthMHz = victim.BandwidthMHz;
        var widestMHz = 0.0;
        foreach (var carrier in carriers)
        {
            widestMHz = Math.Max(widestMHz, carrier.BandwidthMHz);
        }

        Hit? nearest = null;
        var nearestMHz = (rxWidthMHz + 3 * widestMHz) / 2;
        for (var i = 0; i < carriers.Length && nearestMHz > 0; i++)
        {
            for (var j = i; j < carriers.Length; j++)
            {
                // The third frequency that would hit dead on. A product is as real when the difference is negative.
                var sumMHz = frequenciesMHz[i] + frequenciesMHz[j];
                ReadOnlySpan<double> idealsMHz = [sumMHz - rxMHz, sumMHz + rxMHz];
                foreach (var idealMHz in idealsMHz)
                {
                    var near = SortedNumbers.Between(frequenciesMHz, idealMHz - nearestMHz, idealMHz + nearestMHz);
                    for (var k = near.Start.Value; k < near.End.Value; k++)
                    {
                        var missMHz = Math.Abs(frequenciesMHz[k] - idealMHz);
                        var widthMHz = rxWidthMHz + carriers[i].BandwidthMHz + carriers[j].BandwidthMHz + carriers[k].BandwidthMHz;
                        if (k != i && k != j && missMHz < Math.Min(nearestMHz, widthMHz / 2))
                        {
                            nearest = new(victim, carriers[i], carriers[j], carriers[k]);
                            nearestMHz = missMHz;
                        }
                    }
                }
            }
        }

        return nearest;
    }

    private readonly record struct Carrier(Hop Hop, double FrequencyMHz, double BandwidthMHz);

    private sealed record Hit(Terminal Victim, Carrier First, Carrier Second, Carrier Third)
    {
        public override string ToString()
        {
            var sum = First == Second ? $"2 × {First.FrequencyMHz}" : $"{First.FrequencyMHz} + {Second.FrequencyMHz}";
            var productMHz = Math.Round(First.FrequencyMHz + Second.FrequencyMHz - Third.FrequencyMHz, 6);
            return $"{sum} − {Third.FrequencyMHz} = {productMHz} MHz in {Victim}, on {Victim.RxFrequencyMHz} MHz";
        }
    }
}
