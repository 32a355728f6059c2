namespace Aiem.Radio.Verdicts;

/// <summary>How much power may join a harmful sum, and how much may leave it, before its receiver must be judged again.</summary>
/// <remarks>
/// <para>
/// An alert shows a harmful sum's level and margin to 0.001 dB, and its contributors. Let S be the sum, W the power of its weakest
/// contributor, and R the power of the strongest transmitter that is no contributor. The alert stays the same while all of these hold.
/// </para>
/// <list type="number">
/// <item>
/// The digits stay. A figure rounds alike for 0.0005 dB to either side of what is printed. The level and the margin round separately, so
/// the nearer edge counts. With u dB left above and d dB below, S may gain S·(10^(u/10) − 1), and may lose S·(1 − 10^(−d/10)).
/// </item>
/// <item>
/// No contributor drops out. The weakest keeps its tenth while the gain is under 10·W − S. A lone contributor is named as the strongest,
/// whatever its share, and stays so while less than W/2 arrives. While less than W/2 leaves, what left was no contributor.
/// </item>
/// <item>
/// No contributor joins. R reaches a tenth only when S has lost S − 10·R. A newcomer cannot reach a tenth, since the first condition lets
/// in 0.023 % of S at most.
/// </item>
/// <item>The sum stays surely harmful: without the cases that are only bounds, it is still over its limit.</item>
/// </list>
/// <para>
/// Arrivals and departures are counted apart, and never cancel. So the sum lies between S less all departures and S plus all arrivals,
/// in whatever order they come. Both allowances are cut by twice the error that an estimated S can have.
/// </para>
/// </remarks>
public readonly record struct RecomputeThreshold(double RiseMw, double FallMw)
{
    private const double HalfDigitDb = 0.0005;

    /// <summary>Every arrival and departure reaches it.</summary>
    public static RecomputeThreshold AnyChange => new(0, 0);

    public bool IsReached => RiseMw <= 0 || FallMw <= 0;

    /// <summary>The threshold of a receiver that has both sums.</summary>
    public RecomputeThreshold Min(RecomputeThreshold other) => new(Math.Min(RiseMw, other.RiseMw), Math.Min(FallMw, other.FallMw));

    public RecomputeThreshold AfterArrival(double powerMw) => this with { RiseMw = RiseMw - powerMw };

    public RecomputeThreshold AfterDeparture(double powerMw) => this with { FallMw = FallMw - powerMw };

    /// <param name="boundMw">How much of the sum is only a bound on the true power.</param>
    internal static RecomputeThreshold Of(double sumMw, double boundMw, double limitDbm, Contributors contributors)
    {
        var levelDbm = Decibels.FromPower(sumMw);
        var printed = SumFigures.Of(sumMw, limitDbm);
        var overLevelDb = levelDbm - printed.LevelDbm;
        var overMarginDb = printed.MarginDb - (limitDbm - levelDbm);
        var upDb = HalfDigitDb - Math.Max(overLevelDb, overMarginDb);
        var downDb = HalfDigitDb + Math.Min(overLevelDb, overMarginDb);
        var riseMw = sumMw * (Decibels.ToPower(upDb) - 1);
        var fallMw = sumMw * (1 - Decibels.ToPower(-downDb));

        var weakestMw = contributors.WeakestMw;
        var isAlone = contributors.Names.Length == 1;
        riseMw = Math.Min(riseMw, isAlone ? weakestMw / 2 : weakestMw / ContributorFinder.Share - sumMw);
        fallMw = Math.Min(fallMw, weakestMw / 2);
        fallMw = Math.Min(fallMw, sumMw - contributors.RunnerUpMw / ContributorFinder.Share);
        fallMw = Math.Min(fallMw, sumMw - boundMw - Decibels.ToPower(limitDbm));

        var errorMw = 2 * InterferenceAccumulator.EstimateTolerance * sumMw;
        return new(riseMw - errorMw, fallMw - errorMw);
    }
}
