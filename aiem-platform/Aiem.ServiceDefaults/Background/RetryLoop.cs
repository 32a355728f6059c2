using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Http;

namespace Aiem.ServiceDefaults.Background;

/// <summary>Keeps background work going through outages. It logs once that the work has stopped and why, and once that it has resumed.</summary>
public sealed partial class RetryLoop(string work, ILogger logger)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(3);

    private int failures;

    public bool IsFailing => Volatile.Read(ref failures) > 0;

    /// <summary>Runs the work, and again after each failure, until it ends or the service stops.</summary>
    public async Task RunAsync(Func<RetryLoop, CancellationToken, Task> run, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await run(this, stopping);
                return;
            }
            catch (Exception error)
            {
                if (!stopping.IsCancellationRequested)
                {
                    Failed(error);
                    var pause = TimeSpan.FromSeconds(Math.Min(MaxPause.TotalSeconds, FirstPause.TotalSeconds * Math.Pow(2, failures)));
                    await Task.Delay(pause, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }

    public void Failed(Exception error)
    {
        if (Interlocked.Increment(ref failures) == 1)
        {
            // An outage needs no stack trace. Anything else is a fault, and does.
            var expected =
                DatabaseErrors.IsOutage(error)
                || error is HttpRequestException or OperationCanceledException or TimeoutException or RefusalException;
            LogStopped(logger, expected ? null : error, work, error.GetBaseException().Message);
        }
    }

    public void Succeeded()
    {
        if (Interlocked.Exchange(ref failures, 0) > 0)
        {
            LogResumed(logger, work);
        }
    }

    [LoggerMessage(LogLevel.Error, "{Work} has stopped, and will be tried again: {Cause}")]
    private static partial void LogStopped(ILogger logger, Exception? fault, string work, string cause);

    [LoggerMessage(LogLevel.Warning, "{Work} goes on again.")]
    private static partial void LogResumed(ILogger logger, string work);
}
