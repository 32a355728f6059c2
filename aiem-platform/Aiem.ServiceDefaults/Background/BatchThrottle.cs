using System.Diagnostics;

namespace Aiem.ServiceDefaults.Background;

/// <summary>
/// Pauses between rounds under steady writes, so that work gathers: a round costs much the same for one event as for twenty, and the writers need the cores too.
/// A lone write is never delayed.
/// </summary>
/// <param name="isBehind">Whether more has come during the round.</param>
public sealed class BatchThrottle(Func<bool> isBehind)
{
    // The pause, as a multiple of the time that the round took.
    private const int PauseFactor = 4;

    private static readonly TimeSpan MaxPause = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch round = new();

    public void Start() => round.Restart();

    public Task RestAsync(CancellationToken cancel)
    {
        if (!isBehind())
        {
            return Task.CompletedTask;
        }

        var pause = PauseFactor * round.Elapsed;
        return Task.Delay(pause < MaxPause ? pause : MaxPause, cancel);
    }
}
