using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>
/// What it means that links cause harm. They answer for every harmful case that they are party to, for every harmful sum at their own
/// receivers, and for every other sum that they raise by more than <see cref="StandingSums.MarginDb"/> allows. Both lists are worked out
/// only as far as they are read, so asking whether there is any harm costs little.
/// </summary>
public sealed class CausedHarm
{
    private readonly TriedLinks tried;
    private readonly IReadOnlyList<SumKey> suspects;
    private readonly Func<Terminal, Verdict> judgeOther;

    /// <param name="suspects">The standing sums to test. Every sum that the links add to, and that is not among these, is known to be unharmed.</param>
    /// <param name="judgeOther">Gives the figures of a standing receiver's sums.</param>
    internal CausedHarm(TriedLinks tried, IReadOnlyList<SumKey> suspects, Func<Terminal, Verdict> judgeOther)
    {
        this.tried = tried;
        this.suspects = suspects;
        this.judgeOther = judgeOther;
    }

    public bool Exists => Cases.Any() || Sums.Any();

    public IEnumerable<CaseResult> Cases
    {
        get
        {
            var atOwnReceivers = tried.OwnVerdicts.SelectMany(own => own.Verdict.Cases).Where(found => found.Harmful);
            var atOthers = tried
                .CasesAgainstOthers.Where(found => found.Harmful)
                .Select(found => new CaseResults(tried.After, found.Victim).Of(found));
            return atOwnReceivers.Concat(atOthers);
        }
    }

    public IEnumerable<AggregateResult> Sums
    {
        get
        {
            var atOwnReceivers = tried.OwnVerdicts.SelectMany(own => own.Verdict.Aggregates);
            var atOthers = suspects.Where(RisesTooMuch).SelectMany(FiguresOf);
            return atOwnReceivers.Concat(atOthers).Where(sum => sum.Harmful);
        }
    }

    private bool RisesTooMuch(SumKey sum)
    {
        tried.Options.Cancellation.ThrowIfCancellationRequested();
        return tried.Standing.Sums.MarginDb(sum, tried.RiseMw(sum)) < 0;
    }

    private IEnumerable<AggregateResult> FiguresOf(SumKey sum) =>
        judgeOther(sum.Victim).Aggregates.Where(result => AggregateGroup.Of(result) == sum.Group);
}
