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

    private readonly Dictionary<string, ReceiverState> states = [];
    private readonly HashSet<string> interfered = [];
    private readonly Dictionary<string, (Terminal Victim, Verdict Verdict)> verdictsWithGaps = [];
    private PathGaps? cachedGaps;
    private TerminalIndex judged = TerminalIndex.OfReceivers;

    public FrequencyRange Range { get; } = range ?? FrequencyRange.All;

    public Network Network { get; private set; } = Network.Of(new Study(), terrain);

    /// <summary>All of the network's, whatever the range.</summary>
    public TerminalIndex Receivers { get; private set; } = TerminalIndex.OfReceivers;

    /// <summary>How many cases have been computed so far.</summary>
    public long PairsComputed { get; private set; }

    public IReadOnlyCollection<string> Interfered => interfered;

    /// <summary>What the terrain leaves unknown of its receivers. It stays the same instance until that changes.</summary>
    public PathGaps Gaps => cachedGaps ??= PathGaps.Of(verdictsWithGaps.Values);

    /// <summary>The verdict on a receiver, if it is interfered.</summary>
    public Verdict? HarmTo(string victim) => states.GetValueOrDefault(victim)?.Harm;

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
            if (HarmTo(receiver.Name) is not null)
            {
                concerned.Add(receiver.Name);
            }

            states.Remove(receiver.Name);
            NoteGaps(receiver, Verdict.Untouched);
        }

        var bystanders = judged.With(leaving, []);
        var coming = JudgedIn(change.Added);
        judged = bystanders.With([], coming);
        Receivers = Range == FrequencyRange.All ? judged : change.ApplyTo(Receivers);

        var disturbed = RecordChanges(bystanders, change);
        List<Terminal> affected = [.. coming, .. disturbed];
        var verdicts = Analyzer.Judge(Network, affected, new() { Cancellation = cancel });
        foreach (var (receiver, verdict) in affected.Zip(verdicts))
        {
            if (ChangesAlert(HarmTo(receiver.Name), verdict))
            {
                concerned.Add(receiver.Name);
            }

            states[receiver.Name] = new ReceiverState
            {
                Harm = verdict.Interfered ? verdict : null,
                LoadBound = verdict.AggregateLoad,
                Threshold = verdict.RecomputeThreshold,
            };
            PairsComputed += verdict.CaseCount;
            NoteGaps(receiver, verdict);
        }

        interfered.ExceptWith(concerned);
        interfered.UnionWith(concerned.Where(victim => HarmTo(victim) is not null));
        return concerned;
    }

    private static bool ChangesAlert(Verdict? harmBefore, Verdict verdict)
    {
        if (harmBefore is null)
        {
            return verdict.Interfered;
        }

        return !verdict.Interfered || !verdict.AlertsLike(harmBefore);
    }

    private void NoteGaps(Terminal receiver, Verdict verdict)
    {
        var hadGaps = verdictsWithGaps.Remove(receiver.Name);
        var hasGaps = verdict.Gaps.Count > 0;
        if (hasGaps)
        {
            verdictsWithGaps[receiver.Name] = (receiver, verdict);
        }

        if (hadGaps || hasGaps)
        {
            cachedGaps = null;
        }
    }

    private List<Terminal> JudgedIn(IEnumerable<Hop> hops) =>
        [.. hops.SelectMany(hop => hop.Receivers).Where(end => Range.Contains(end.RxFrequencyMHz))];

    /// <summary>Counts a change against the receivers that did not change themselves.</summary>
    /// <returns>Those of them that must be judged again.</returns>
    private HashSet<Terminal> RecordChanges(TerminalIndex bystanders, NetworkChange change)
    {
        HashSet<Terminal> affected = [];
        var inBulk = change.Removed.Count + change.Added.Count > MaxHopsToTryByPair;
        AddVictimsOf(change.Removed, arriving: false);
        AddVictimsOf(change.Added, arriving: true);
        foreach (var hop in change.Removed.Concat(change.Added))
        {
            if (AllAreAffected())
            {
                break;
            }

            affected.UnionWith(HarmedAcross(hop));
        }

        return affected;

        bool AllAreAffected() => affected.Count >= states.Count;

        void AddVictimsOf(IReadOnlyList<Hop> hops, bool arriving)
        {
            foreach (var interferer in hops.SelectMany(hop => hop.Transmitters))
            {
                if (AllAreAffected())
                {
                    return;
                }

                foreach (var victim in bystanders.Near(interferer.Place, interferer.TxFrequencyMHz, Network.Method.VictimsOf(interferer)))
                {
                    if (affected.Contains(victim))
                    {
                        continue;
                    }

                    if (inBulk)
                    {
                        affected.Add(victim);
                        continue;
                    }

                    var mustBeJudged = RecordChange(victim, interferer, arriving);
                    if (mustBeJudged)
                    {
                        affected.Add(victim);
                    }
                }
            }
        }
    }

    /// <summary>The receivers with a harmful case that this hop could make an overshoot, by being the middle of its route.</summary>
    private IEnumerable<Terminal> HarmedAcross(Hop middle)
    {
        foreach (var end in middle.Ends)
        {
            foreach (var neighbour in Network.Towers.Around(end))
            {
                var victim = neighbour.FarEnd;
                if (HarmTo(victim.Name) is { } harm && harm.Cases.Any(found => PointsAt(found.Interferer, end.FarEnd)))
                {
                    yield return victim;
                }
            }
        }
    }

    private bool PointsAt(string interferer, Terminal site) =>
        Network.FindEnd(interferer) is { } end && Network.Method.ShareTower(end.FarEnd, site);

    /// <summary>Counts a transmitter that arrives or leaves against what a receiver's verdict can absorb.</summary>
    /// <returns>Whether the receiver must now be judged again.</returns>
    private bool RecordChange(Terminal victim, Terminal interferer, bool arriving)
    {
        var state = states[victim.Name];

        // A clean receiver can only get cleaner when a transmitter leaves.
        if (!arriving && state.Harm is null && !verdictsWithGaps.ContainsKey(victim.Name))
        {
            return false;
        }

        if (Network.Method.Judge(victim, interferer) is not { } found)
        {
            return false;
        }

        PairsComputed++;
        if (found.Harmful || found.Gap is not null)
        {
            return true;
        }

        if (found.Kind is not CaseKind.FarField)
        {
            return false;
        }

        var group = Network.Method.GroupOf(interferer);
        if (state.Harm is not null && state.Harm.Aggregates.Any(sum => AggregateGroup.Of(sum) == group))
        {
            var powerMw = Decibels.ToPower(found.LevelDbm);
            state.Threshold = arriving ? state.Threshold.AfterArrival(powerMw) : state.Threshold.AfterDeparture(powerMw);
            return state.Threshold.IsReached;
        }

        if (arriving)
        {
            state.LoadBound += Decibels.ToPower(found.LevelDbm - Network.Method.AggregateLimitDbm(victim, group));
        }

        return state.LoadBound >= FullLoad;
    }

    private sealed class ReceiverState
    {
        public required Verdict? Harm { get; init; }

        /// <summary>
        /// At least the share of its limit that any harmless aggregate takes up. Arriving power is added and leaving power is
        /// not subtracted, so it stays a bound with no risk of cancellation.
        /// </summary>
        public required double LoadBound { get; set; }

        /// <summary>The power that may still arrive, and may still leave, before the receiver is judged again.</summary>
        public required RecomputeThreshold Threshold { get; set; }
    }
}
