using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>Some links put into a standing network, with the verdicts on their own receivers and their cases against all others.</summary>
internal sealed class TriedLinks
{
    private readonly HashSet<Hop> tried;
    private readonly HashSet<Hop> formerSelves;

    /// <param name="links">Each stands in for any link of its id.</param>
    /// <param name="patterns">A standing link that uses one of them is tried too.</param>
    public TriedLinks(StandingNetwork standing, IReadOnlyList<Link> links, IReadOnlyCollection<Pattern> patterns, AnalysisOptions options)
    {
        Standing = standing;
        Options = options;
        var change = standing.Network.With(links, patterns);
        After = change.Network;
        tried = [.. change.Added];
        formerSelves = [.. change.Removed];
        Hops = [.. change.Added.OrderBy(hop => hop.Link.Id, StringComparer.Ordinal)];

        Terminal[] receivers = [.. Hops.SelectMany(hop => hop.Receivers)];
        OwnVerdicts = [.. receivers.Zip(Analyzer.Judge(After, receivers, options))];

        var cases = Hops.SelectMany(standing.CasesFrom).Where(found => !formerSelves.Contains(found.Victim.Hop));
        if (options.Unscreened)
        {
            cases = cases.Select(found => Method.ComputeExactly(found));
        }

        CasesAgainstOthers = [.. cases];
    }

    public StandingNetwork Standing { get; }

    public AnalysisOptions Options { get; }

    /// <summary>The network with the tried links in it.</summary>
    public Network After { get; }

    public InterferenceMethod Method => After.Method;

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Hop> Hops { get; }

    public IReadOnlyList<(Terminal Victim, Verdict Verdict)> OwnVerdicts { get; }

    /// <summary>The cases in which a tried link disturbs a standing receiver.</summary>
    public IReadOnlyList<Case> CasesAgainstOthers { get; }

    public ILookup<Terminal, Case> CasesByVictim => field ??= CasesAgainstOthers.ToLookup(found => found.Victim);

    /// <summary>What the tried links add to each of the standing receivers' sums.</summary>
    public Dictionary<SumKey, AddedPower> AddedBySum()
    {
        Dictionary<SumKey, AddedPower> added = [];
        foreach (var found in CasesAgainstOthers.Where(found => found.Kind is CaseKind.FarField))
        {
            var sum = new SumKey(found.Victim, Method.GroupOf(found.Interferer));
            added[sum] = added.GetValueOrDefault(sum).With(found);
        }

        return added;
    }

    /// <summary>By how much a standing sum rises, with each case computed in full. A link's former self leaves the sum as the link enters it.</summary>
    public double RiseMw(SumKey sum)
    {
        var arriving = CasesByVictim[sum.Victim];
        var leaving = formerSelves.SelectMany(hop => hop.Transmitters).Select(former => Method.Judge(sum.Victim, former)).OfType<Case>();
        return PowerMw(arriving) - PowerMw(leaving);

        double PowerMw(IEnumerable<Case> cases) =>
            cases
                .Where(found => found.Kind is CaseKind.FarField && Method.GroupOf(found.Interferer) == sum.Group)
                .Sum(found => Decibels.ToPower(Method.ComputeExactly(found).LevelDbm));
    }

    /// <summary>On a standing receiver: the tried links' cases, and the sums that those go into, each over the whole network.</summary>
    public Verdict JudgeOther(Terminal victim)
    {
        var cases = CasesByVictim[victim];
        var groups = cases.Where(found => found.Kind is CaseKind.FarField).Select(found => Method.GroupOf(found.Interferer)).ToHashSet();
        var accumulator = new InterferenceAccumulator(After, Options.AllCases);
        var verdict = accumulator.Judge(victim, unscreened: false, AddCases);

        // The receiver's C/I would be that of the touched cases alone, and so mislead.
        return verdict with
        {
            Receiver = verdict.Receiver! with { CarrierToInterferenceDb = null, ThresholdDegradationDb = null },
        };

        void AddCases(Terminal _)
        {
            foreach (var found in cases)
            {
                accumulator.Add(found);
            }

            foreach (var interferer in After.Transmitters.Near(victim.Place, victim.RxFrequencyMHz, Method.InterferersOf(victim)))
            {
                var isInSums = groups.Contains(Method.GroupOf(interferer)) && !tried.Contains(interferer.Hop);
                if (isInSums && Method.Judge(victim, interferer) is { Kind: CaseKind.FarField } found)
                {
                    accumulator.AddToSums(found);
                }
            }
        }
    }
}
