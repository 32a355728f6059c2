using Aiem.Radio.Analysis;
using Aiem.Radio.Antennas;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Advice;

/// <summary>Finds the smallest antenna of the catalog that clears a receiver, at its own end or at a culprit's, and harms nobody else.</summary>
/// <param name="receivers">Those of the network.</param>
/// <param name="isAllowed">Whether the pattern of this id may be advised.</param>
public sealed class AntennaAdviser(Network network, TerminalIndex receivers, Func<string, bool> isAllowed)
{
    /// <summary>A much weaker antenna would clear the receiver only by starving its own link.</summary>
    public const double MaxGainLostDb = 3;

    /// <summary>One antenna cannot clear a receiver that has more.</summary>
    private const int MaxCulprits = 10;

    /// <summary>Null if the receiver is not interfered.</summary>
    public AntennaAdvice? Advise(Terminal victim, CancellationToken cancel = default)
    {
        if (VerdictOn(victim, network).Receiver is not { Interfered: true } harm)
        {
            return null;
        }

        HashSet<RadiationPattern> tried = [];
        List<(AntennaSwap Swap, double SizeM)> found = [];
        foreach (var end in harm.Culprits!.Take(MaxCulprits).Select(name => network.FindEnd(name)!).Prepend(victim))
        {
            foreach (var pattern in CandidatesFor(end))
            {
                cancel.ThrowIfCancellationRequested();
                tried.Add(pattern);
                if (Try(pattern, end, victim) is { } swap)
                {
                    found.Add((swap, SizeM(pattern.Sources[0])));
                    break;
                }
            }
        }

        return new()
        {
            Victim = victim.Name,
            WorstMarginDb = harm.WorstMarginDb,
            PatternsTried = tried.Count,
            Swaps = [.. found.OrderBy(option => option.SizeM).Select(option => option.Swap)],
        };
    }

    private static Verdict VerdictOn(Terminal receiver, Network within) => Analyzer.Judge(within, [receiver], new() { Threads = 1 })[0];

    private static double SizeM(Pattern pattern) =>
        pattern.DiameterM
        ?? new Dish(pattern.CentreMHz()!.Value, null, pattern.GainDbi).ByF699().DiameterInWavelengths
            / DishFamily.InWavelengths(1, pattern.CentreMHz()!.Value);

    /// <summary>Those that state their gain, and a band that holds both of the end's frequencies. The smallest comes first.</summary>
    private IEnumerable<RadiationPattern> CandidatesFor(Terminal end) =>
        network
            .Patterns.All.Where(pattern =>
                pattern.Sources[0].GainDbi >= end.GainDbi - MaxGainLostDb
                && pattern.Covers(end.AntennaFrequencyMHz) is true
                && pattern.Covers(end.FarEnd.AntennaFrequencyMHz) is true
                && pattern.Sources[0].Curves.For(end.Polarization).Co is not null
                && !pattern.IsOffBoresight
                && isAllowed(pattern.Name)
            )
            .OrderBy(pattern => SizeM(pattern.Sources[0]))
            .ThenBy(pattern => pattern.Sources[0].GainDbi)
            .ThenBy(pattern => pattern.Name, StringComparer.Ordinal);

    private AntennaSwap? Try(RadiationPattern pattern, Terminal end, Terminal victim)
    {
        var source = pattern.Sources[0];
        var curves = pattern.For(end.Polarization);
        var station = end.Station with
        {
            Antenna = new()
            {
                GainDbi = source.GainDbi!.Value,
                Pattern = source.Id,
                CrossPolarDb = -curves.Cross?.GainDb(0),
                FrontToBackDb = -curves.Co!.GainDb(180),
            },
        };
        var after = network.With([end == end.Hop.A ? end.Link with { A = station } : end.Link with { B = station }], []).Network;
        var fitted = after.FindEnd(end.Name)!;
        var cleared = after.FindEnd(victim.Name)!;
        var verdict = VerdictOn(cleared, after);

        // A case that can no longer be computed is not a case that is cleared.
        var isUnknown =
            NotEvaluatedLinks.Of(after, fitted.Hop) is not null || verdict.Gaps.Any(gap => gap.Interferer == fitted || cleared == fitted);
        if (verdict.Interfered || isUnknown || HarmsAnother(end, fitted, after))
        {
            return null;
        }

        return new()
        {
            End = end.Name,
            Pattern = source.Id,
            Maker = source.Maker,
            Model = source.Model,
            DiameterM = source.DiameterM,
            GainDbi = fitted.GainDbi,
            GainChangeDb = Rounding.Reported(fitted.GainDbi - end.GainDbi),
            WorstMarginDb = verdict.Receiver?.WorstMarginDb,
        };
    }

    /// <summary>Whether any receiver that was clear is now interfered, or any case that was harmless is now harmful.</summary>
    private bool HarmsAnother(Terminal end, Terminal fitted, Network after)
    {
        var reached = end.Transmits ? receivers.Near(end.Place, end.TxFrequencyMHz, network.Method.VictimsOf(end)) : [];
        return end.Hop.Receivers.Concat(reached.Where(GetsMore)).Any(IsNewlyHarmed);

        bool IsNewlyHarmed(Terminal receiver)
        {
            var now = VerdictOn(after.FindEnd(receiver.Name)!, after);
            if (!now.Interfered)
            {
                return false;
            }

            var was = VerdictOn(receiver, network);
            var earlierInterferers = was.Cases.Select(found => found.Interferer).ToHashSet();
            return !was.Interfered || now.Cases.Any(found => !earlierInterferers.Contains(found.Interferer));
        }

        bool GetsMore(Terminal receiver) =>
            receiver.Hop != end.Hop && LevelDbm(after.Method, receiver, fitted) > LevelDbm(network.Method, receiver, end);

        static double LevelDbm(InterferenceMethod method, Terminal receiver, Terminal sender) =>
            method.Judge(receiver, sender) is { } found ? method.ComputeExactly(found).LevelDbm : double.NegativeInfinity;
    }
}
