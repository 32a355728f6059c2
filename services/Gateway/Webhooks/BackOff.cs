namespace Aiem.Gateway.Webhooks;

/// <summary>When a failed delivery is tried again: after 2 s, and then after four times as long each time, for about three days.</summary>
public static class BackOff
{
    private const int MaxAttempts = 14;
    private const double FirstPauseSeconds = 2;
    private const double MaxPauseSeconds = 12 * 3600;

    /// <param name="asked">The receiver's Retry-After.</param>
    /// <param name="jitter">From 0 to 1. It adds up to a tenth, so that retries do not arrive together.</param>
    /// <returns>Null to give up.</returns>
    public static TimeSpan? PauseAfter(int attempts, TimeSpan? asked, double jitter)
    {
        if (attempts >= MaxAttempts)
        {
            return null;
        }

        var scheduledSeconds = FirstPauseSeconds * Math.Pow(4, attempts - 1);
        var wantedSeconds = Math.Max(asked?.TotalSeconds ?? 0, scheduledSeconds);
        return TimeSpan.FromSeconds(Math.Min(MaxPauseSeconds, wantedSeconds) * (1 + jitter / 10));
    }
}
