namespace Aiem.Radio.WhatIf;

/// <summary>What some links would do to a standing network, and it to them.</summary>
/// <param name="NotEvaluated">The links that leave one of their cases unknown, or a sum that they add to.</param>
public sealed record Assessment(CausedHarm Harm, IReadOnlyList<NotEvaluated> NotEvaluated)
{
    /// <summary>The least margin of their cases, and of the sums that those go into. Null if they have no case, or if a report shows the margins.</summary>
    public WorstMargin? Worst { get; init; }

    public bool CausesHarm => Harm.Exists;
}
