using System.Diagnostics;

namespace Aiem.ServiceDefaults.Background;

/// <summary>
/// Lets work gather under steady writes, since a round costs much the same for one event as for twenty, and the writers need the cores too.
/// A lone write is never delayed.
/// </summary>
/// <param name="isBehind">Whether more has come during the round.</param>
public sealed class BatchThrottle(Func<bool> isBehind)
{
    private const int RestPerWork = 4;

    private static readonly TimeSpan MaxPause = TimeSpan.FromMilliseconds(250);

    private readonly Stopwatch round = new();

    public void Start() => round.Restart();

    public Task RestAsync(CancellationToken cancel) =>
        isBehind() ? Task.Delay(new[] { RestPerWork * round.Elapsed, MaxPause }.Min(), cancel) : Task.CompletedTask;
}
