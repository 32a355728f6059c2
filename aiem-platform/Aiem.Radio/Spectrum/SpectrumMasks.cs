namespace Aiem.Radio.Spectrum;

/// <summary>Frequency-dependent rejection (FDR): the share of a transmitter's spectrum that a receiver's filter keeps out.</summary>
public sealed class SpectrumMasks
{
    private const int CacheSlots = 1 << 16;

    private readonly Polyline spectrum;
    private readonly Polyline filter;
    private readonly double totalPower;

    // Links sit on channel plans, so a few thousand combinations recur millions of times. A slot holds the latest
    // combination that hashed to it, which bounds the memory and needs no lock.
    private readonly Rejection?[] cache = new Rejection?[CacheSlots];

    public SpectrumMasks(IReadOnlyList<MaskPoint> transmitMask, IReadOnlyList<MaskPoint> receiveFilter)
    {
        spectrum = Mirrored(transmitMask);
        filter = Mirrored(receiveFilter);
        totalPower = Integrate([.. spectrum.Xs], spectrum.At);
    }

    public double RejectionDb(double interfererBandwidthMHz, double victimBandwidthMHz, double offsetMHz)
    {
        var key = (interfererBandwidthMHz, victimBandwidthMHz, offsetMHz);
        ref var slot = ref cache[key.GetHashCode() & (CacheSlots - 1)];

        // Read once, since another thread may replace it.
        var known = slot;
        if (known is null || known.Key != key)
        {
            known = new(key, Compute(interfererBandwidthMHz, victimBandwidthMHz, offsetMHz));
            slot = known;
        }

        return known.Db;
    }

    /// <summary>10 log(∫ S(u) du / ∫ S(u) H((u Bi + Δf) / Bv) du), with u in bandwidths of the interferer.</summary>
    private double Compute(double interfererBandwidthMHz, double victimBandwidthMHz, double offsetMHz)
    {
        List<double> corners = [.. spectrum.Xs];
        foreach (var filterCorner in filter.Xs)
        {
            var u = (filterCorner * victimBandwidthMHz - offsetMHz) / interfererBandwidthMHz;
            if (Math.Abs(u) < spectrum.Xs[^1])
            {
                corners.Add(u);
            }
        }

        corners.Sort();
        var passed = Integrate(corners, u => spectrum.At(u) + filter.At((u * interfererBandwidthMHz + offsetMHz) / victimBandwidthMHz));
        return Decibels.FromPower(totalPower / passed);
    }

    /// <summary>Between two corners the level is linear in decibels, so the power is an exponential and its integral is exact.</summary>
    private static double Integrate(List<double> corners, Func<double, double> levelDb)
    {
        var sum = 0.0;
        for (var i = 1; i < corners.Count; i++)
        {
            // Sampled at the quarters, so that a vertical step on a corner cannot mislead.
            var width = corners[i] - corners[i - 1];
            var earlyDb = levelDb(corners[i - 1] + width / 4);
            var lateDb = levelDb(corners[i] - width / 4);
            var halfRise = (lateDb - earlyDb) * Decibels.NepersPerDb;
            var meanOverMiddle = halfRise == 0 ? 1 : Math.Sinh(halfRise) / halfRise;
            sum += width * Decibels.ToPower((earlyDb + lateDb) / 2) * meanOverMiddle;
        }

        return sum;
    }

    private static Polyline Mirrored(IReadOnlyList<MaskPoint> half) =>
        new(
            half.Reverse()
                .Select(point => (-point.OffsetBandwidths, point.LevelDb))
                .Concat(half.Select(point => (point.OffsetBandwidths, point.LevelDb)))
        );

    private sealed record Rejection((double, double, double) Key, double Db);
}
