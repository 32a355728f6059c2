namespace Aiem.Radio.WhatIf;

/// <summary>Finds the least margin that tried links leave anywhere. It is a figure for people and for ranking, and no verdict.</summary>
internal static class WorstMarginSearch
{
    /// <param name="sums">The standing sums that they add to, each with a margin that it has at least, the lowest first.</param>
    /// <returns>Null if they have no case.</returns>
    public static WorstMargin? Find(TriedLinks tried, IEnumerable<TouchedSum> sums)
    {
        var own = AtOwnReceivers(tried);
        var others = AtOtherReceivers(tried, sums);
        if (others is null)
        {
            return own;
        }

        others = others with { MarginDb = Rounding.Reported(others.MarginDb) };
        return own is not null && own.MarginDb <= others.MarginDb ? own : others;
    }

    private static WorstMargin? AtOwnReceivers(TriedLinks tried)
    {
        var withCases = tried.OwnVerdicts.Where(own => own.Verdict.Receiver is not null).ToList();
        if (withCases.Count == 0)
        {
            return null;
        }

        var (victim, verdict) = withCases.MinBy(own => (own.Verdict.Receiver!.WorstMarginDb, own.Victim.Name));
        var worstCase = tried.After.CasesOf(victim).MinBy(found => found.MarginDb);
        return new(victim.Name, worstCase.Interferer.Name, verdict.Receiver!.WorstMarginDb);
    }

    private static WorstMargin? AtOtherReceivers(TriedLinks tried, IEnumerable<TouchedSum> sums)
    {
        if (tried.CasesAgainstOthers.Count == 0)
        {
            return null;
        }

        var worstCase = tried.CasesAgainstOthers.MinBy(found => found.MarginDb);
        var worst = new WorstMargin(worstCase.Victim.Name, worstCase.Interferer.Name, worstCase.MarginDb);
        foreach (var sum in sums)
        {
            if (sum.MinMarginDb >= worst.MarginDb)
            {
                break;
            }

            tried.Options.Cancellation.ThrowIfCancellationRequested();
            var marginDb = tried.Standing.Sums.MarginDb(sum.Key, tried.RiseMw(sum.Key));
            if (marginDb < worst.MarginDb)
            {
                worst = new(sum.Key.Victim.Name, sum.Strongest.Name, marginDb);
            }
        }

        return worst;
    }
}
