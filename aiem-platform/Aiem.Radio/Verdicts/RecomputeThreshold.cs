namespace Aiem.Radio.Verdicts;

/// <summary>How much power may join, and how much may leave, a harmful aggregate without changing a digit or a contributor of it.</summary>
public readonly record struct RecomputeThreshold(double RiseMw, double FallMw)
{
    public bool IsUsedUp => RiseMw <= 0 || FallMw <= 0;

    public RecomputeThreshold Within(RecomputeThreshold other) => new(Math.Min(RiseMw, other.RiseMw), Math.Min(FallMw, other.FallMw));

    public RecomputeThreshold After(double powerMw, bool arriving) =>
        arriving ? this with { RiseMw = RiseMw - powerMw } : this with { FallMw = FallMw - powerMw };
}
