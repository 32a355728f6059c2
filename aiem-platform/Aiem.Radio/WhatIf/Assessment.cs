namespace Aiem.Radio.WhatIf;

/// <param name="Worst">The least margin of their cases, and of the aggregates that those go into. Null if they have no case.</param>
public sealed record Assessment(bool CausesHarm, WorstMargin? Worst, IReadOnlyList<NotEvaluated> NotEvaluated);
