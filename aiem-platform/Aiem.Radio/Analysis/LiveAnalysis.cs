using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Spectrum;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Analysis;

/// <summary>
/// Keeps the set of interfered receivers equal to a fresh analysis while the network changes, at the cost of the affected pairs.
/// A changed transmitter is tried against each receiver that it reaches. Only where that could alter the harm is the receiver
/// judged again, whole and by the same code as a fresh analysis. So no verdict is ever patched, and none depends on history.
/// </summary>
/// <param name="range">It judges only the receivers that listen within this, or all of them if null.</param>
public sealed class LiveAnalysis(FrequencyRange? range = null, ITerrain? terrain = null)
{
    // A receiver is judged again a little before its bound reaches the limit, to stay clear of rounding in the bound.
    private const double FullLoad = 0.999;

    // In a bulk import nearly every receiver that is reached turns out to be affected, so trying pairs first would only add work.
    private const int MaxHopsToTryByPair = 1000;

    private readonly Dictionary<string, Standing> standings = [];
    private readonly HashSet<string> interfered = [];
    private readonly Dictionary<string, (Terminal Victim, Verdict Verdict)> gapped = [];
    private PathGaps? gaps;
    private TerminalIndex judged = TerminalIndex.OfReceivers;

    public FrequencyRange Range { get; } = range ?? FrequencyRange.All;

    public Network Network { get; private set; } = Network.Of(new Study(), terrain);

    /// <summary>All of the network's, whatever the range.</summary>
    public TerminalIndex Receivers { get; private set; } = TerminalIndex.OfReceivers;

    /// <summary>How many cases have been computed so far.</summary>
    public long PairsComputed { get; private set; }

    public IReadOnlyCollection<string> Interfered => interfered;

    /// <summary>What the terrain leaves unknown of its receivers. It stays the same instance until that changes.</summary>
    public PathGaps Gaps => gaps ??= PathGaps.Of(gapped.Values);

    /// <summary>The verdict on a receiver, if it is interfered.</summary>
    public Verdict? HarmTo(string victim) => standings.GetValueOrDefault(victim)?.Harm;

    /// <summary>Takes in one batch of changes. If it throws, the instance is of no further use.</summary>
    /// <param name="rules">Null if they have not changed.</param>
    /// <returns>The receivers whose alerts may have changed.</returns>
    public HashSet<string> Apply(
        IEnumerable<Link> links,
        IReadOnlyCollection<Pattern> patterns,
        RuleSet? rules,
        CancellationToken cancel = default
    )
    {
        var change = Network.With(links, patterns, rules);
        Network = change.Network;
        HashSet<string> concerned = [];
        var leaving = JudgedIn(change.Removed);
        foreach (var receiver in leaving)
        {
            NoteGaps(receiver, Verdict.Untouched);
            if (standings.Remove(receiver.Name, out var standing) && standing.Harm is not null)
            {
                concerned.Add(receiver.Name);
            }
        }

        var bystanders = judged.With(leaving, []);
        var coming = JudgedIn(change.Added);
        judged = bystanders.With([], coming);
        Receivers = Range == FrequencyRange.All ? judged : change.ApplyTo(Receivers);

        List<Terminal> affected = [.. coming, .. AffectedAmong(bystanders, change)];
        foreach (var (receiver, verdict) in affected.Zip(Analyzer.Judge(Network, affected, new() { Cancellation = cancel })))
        {
            if (HarmTo(receiver.Name) is { } before ? !verdict.Interfered || !verdict.AlertsLike(before) : verdict.Interfered)
            {
                concerned.Add(receiver.Name);
            }

            standings[receiver.Name] = new Standing
            {
                Harm = verdict.Interfered ? verdict : null,
                LoadBound = verdict.AggregateLoad,
                RecomputeThreshold = verdict.RecomputeThreshold,
            };
            PairsComputed += verdict.CaseCount;
            NoteGaps(receiver, verdict);
        }

        interfered.ExceptWith(concerned);
        interfered.UnionWith(concerned.Where(victim => HarmTo(victim) is not null));
        return concerned;
    }

    private void NoteGaps(Terminal receiver, Verdict verdict)
    {
        gaps = gapped.Remove(receiver.Name) || verdict.Gaps.Count > 0 ? null : gaps;
        if (verdict.Gaps.Count > 0)
        {
            gapped[receiver.Name] = (receiver, verdict);
        }
    }

    private List<Terminal> JudgedIn(IEnumerable<Hop> hops) =>
        [.. hops.SelectMany(hop => hop.Receivers).Where(end => Range.Contains(end.RxFrequencyMHz))];

    private HashSet<Terminal> AffectedAmong(TerminalIndex bystanders, NetworkChange change)
    {
        HashSet<Terminal> affected = [];
        var inBulk = change.Removed.Count + change.Added.Count > MaxHopsToTryByPair;
        foreach (var (hops, arriving) in new[] { (change.Removed, false), (change.Added, true) })
        {
            foreach (var interferer in hops.SelectMany(hop => hop.Transmitters).TakeWhile(_ => affected.Count < standings.Count))
            {
                foreach (var victim in bystanders.Near(interferer.Place, interferer.TxFrequencyMHz, Network.Method.VictimsOf(interferer)))
                {
                    if (!affected.Contains(victim) && (inBulk || CouldAlterHarm(victim, interferer, arriving)))
                    {
                        affected.Add(victim);
                    }
                }
            }
        }

        affected.UnionWith(change.Removed.Concat(change.Added).TakeWhile(_ => affected.Count < standings.Count).SelectMany(HarmedAcross));
        return affected;
    }

    /// <summary>The receivers with a harmful case that this hop could make an overshoot, by being the middle of its route.</summary>
    private IEnumerable<Terminal> HarmedAcross(Hop middle) =>
        from end in middle.Ends
        from third in Network.Towers.Around(end)
        where HarmTo(third.FarEnd.Name)?.Cases.Any(found => PointsAt(found.Interferer, end.FarEnd)) is true
        select third.FarEnd;

    private bool PointsAt(string interferer, Terminal site) =>
        Network.FindEnd(interferer) is { } end && Network.Method.ShareTower(end.FarEnd, site);

    private bool CouldAlterHarm(Terminal victim, Terminal interferer, bool arriving)
    {
        var standing = standings[victim.Name];
        // A clean receiver can only get cleaner when a transmitter leaves.
        if (
            (!arriving && standing.Harm is null && !gapped.ContainsKey(victim.Name))
            || Network.Method.Judge(victim, interferer) is not { } found
        )
        {
            return false;
        }

        PairsComputed++;
        if (found.Harmful || found.Gap is not null || found.Kind is not CaseKind.FarField)
        {
            return found.Harmful || found.Gap is not null;
        }

        var group = Network.Method.GroupOf(interferer);
        if (standing.Harm?.Aggregates.Any(sum => new AggregateGroup(sum.FrequencyMHz, sum.Polarization) == group) is true)
        {
            return (standing.RecomputeThreshold = standing.RecomputeThreshold.After(Decibels.ToPower(found.LevelDbm), arriving)).IsUsedUp;
        }

        if (arriving)
        {
            standing.LoadBound += Decibels.ToPower(found.LevelDbm - Network.Method.AggregateLimitDbm(victim, group));
        }

        return standing.LoadBound >= FullLoad;
    }

    private sealed class Standing
    {
        public required Verdict? Harm { get; init; }

        /// <summary>
        /// At least the share of its limit that any harmless aggregate takes up. Arriving power is added and leaving power is
        /// not subtracted, so it stays a bound with no risk of cancellation.
        /// </summary>
        public required double LoadBound { get; set; }

        /// <summary>What is left of it, before the verdict could show the arrivals and departures.</summary>
        public required RecomputeThreshold RecomputeThreshold { get; set; }
    }
}
