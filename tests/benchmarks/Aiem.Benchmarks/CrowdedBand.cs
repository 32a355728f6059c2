using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Benchmarks;

/// <summary>A seeded city whose one band is filled link by link, each on a tuning that harms nobody. So it is known to have a clean plan.</summary>
internal static class CrowdedBand
{
    private const double SideKm = 160;

    public static Channel[] Channels { get; } =
    [
        .. Enumerable
            .Range(0, 8)
            .Select(n => new Channel
            {
                LowMHz = 17_727.5 + 27.5 * n,
                HighMHz = 18_737.5 + 27.5 * n,
                WidthMHz = 27.5,
            }),
    ];

    /// <returns>The study, in which the scrambled links are proposed and tuned at random, and the share of tunings that were refused as it filled.</returns>
    public static (Study Study, double RefusedShare) Generate(int links, int scrambled)
    {
        var random = new Random(2005);
        var towers = Enumerable
            .Range(0, links)
            .Select(_ => (North: SideKm * random.NextDouble(), East: SideKm * random.NextDouble()))
            .ToArray();
        var (network, tries) = (Network.Of(new()), 0);
        while (network.Count < links)
        {
            var from = towers[random.Next(links)];
            var to = towers.OrderBy(other => double.Hypot(other.North - from.North, other.East - from.East)).ElementAt(random.Next(1, 12));
            var link = Make.Link($"L{network.Count:D4}", Station(from), Station(to)) with
            {
                Status = LinkStatus.Licensed,
                BandwidthMHz = 27.5,
            };
            var standing = new StandingNetwork(network, []);
            var clean = Enumerable
                .Range(0, 12)
                .Select(_ => Retuned(link, Channels, random))
                .FirstOrDefault(tuned => ++tries > 0 && !standing.Assess([tuned], new() { Threads = 1 }).CausesHarm);
            network = clean is null ? network : network.With([clean], []).Network;
        }

        var study = new Study
        {
            Links =
            [
                .. network.Hops.Select(
                    (hop, number) =>
                        number < links - scrambled ? hop.Link : Retuned(hop.Link, Channels, random) with { Status = LinkStatus.Proposed }
                ),
            ],
            Channels = Channels,
        };
        return (study, 1 - (double)links / tries);

        Station Station((double North, double East) tower) =>
            Make.Station(tower.North, tower.East, txMHz: 1, pattern: null) with
            {
                TxPowerDbm = random.Next(0, 15),
                Antenna = new() { GainDbi = random.Next(38, 45) },
            };
    }

    private static Link Retuned(Link link, Channel[] channels, Random random)
    {
        var channel = channels[random.Next(channels.Length)];
        var (aMHz, bMHz) = random.Next(2) == 0 ? (channel.LowMHz, channel.HighMHz) : (channel.HighMHz, channel.LowMHz);
        return link with
        {
            Polarization = (Polarization)random.Next(2),
            A = link.A with { TxFrequencyMHz = aMHz },
            B = link.B with { TxFrequencyMHz = bMHz },
        };
    }
}
