using System.Diagnostics;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>What the registry asks the engine.</summary>
public sealed class EngineClient(ServiceClient serviceClient, ServiceSettings settings)
{
    public const string Setting = $"Services:{ServiceNames.Engine}";

    // Every other write waits while a verdict is reached.
    private static readonly TimeSpan ExaminationTimeout = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan PositionsTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromMilliseconds(250);

    private readonly TimeSpan maxWait = settings.MaxWait;
    private volatile InputPositions lastKnown = new();

    /// <summary>
    /// For a decision that needs no verdict, and so does not wait for the engine: if that is away, the positions that it last gave.
    /// </summary>
    public async Task<InputPositions> GetInputsOrLastKnownAsync(CancellationToken cancel)
    {
        if (!serviceClient.Knows(ServiceNames.Engine))
        {
            return lastKnown;
        }

        try
        {
            return await AskInputsAsync(PositionsTimeout, cancel);
        }
        catch (RefusalException)
        {
            return lastKnown;
        }
    }

    /// <summary>
    /// Runs a decision once the engine has caught up. If the engine drops out, it tries again for as long as a read would wait.
    /// </summary>
    public async Task<T> RunWhenCaughtUpAsync<T>(Func<Task<T>> decide, CancellationToken cancel)
    {
        if (!serviceClient.Knows(ServiceNames.Engine))
        {
            throw RefusalException.Unavailable(
                $"The registry cannot grant, because its setting {ServiceSettings.Variable(Setting)} is missing."
            );
        }

        var started = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                var remaining = maxWait - Stopwatch.GetElapsedTime(started);
                var timeout = remaining > ExaminationTimeout ? remaining : ExaminationTimeout;
                await WaitUntilCaughtUpAsync(timeout, cancel);
                return await decide();
            }
            catch (RefusalException away)
                when (away.Status is StatusCodes.Status503ServiceUnavailable && Stopwatch.GetElapsedTime(started) < maxWait)
            {
                await Task.Delay(PauseBeforeRetry, cancel);
            }
        }
    }

    public Task<ExaminationAnswer> ExamineAsync(ExaminationCall call, CancellationToken cancel) =>
        serviceClient.AskAsync<ExaminationAnswer>(ServiceNames.Engine, ExaminationCall.Route, call, ExaminationTimeout, cancel);

    private async Task WaitUntilCaughtUpAsync(TimeSpan timeout, CancellationToken cancel)
    {
        var inputs = await AskInputsAsync(timeout, cancel);
        FeedPosition[] latest = [new(Feeds.Links, inputs.Links), new(Feeds.Patterns, inputs.Patterns), new(Feeds.Rules, inputs.Rules)];

        // The engine answers this read only once its results reflect those positions.
        var route = $"/engine?{ReadPositions.Parameter}={string.Join(',', latest)}";
        await serviceClient.AskAsync<EngineStatus>(ServiceNames.Engine, route, body: null, timeout, cancel);
    }

    private async Task<InputPositions> AskInputsAsync(TimeSpan timeout, CancellationToken cancel)
    {
        var inputs = await serviceClient.AskAsync<InputPositions>(
            ServiceNames.Engine,
            ExaminationCall.InputsRoute,
            body: null,
            timeout,
            cancel
        );
        lastKnown = inputs;
        return inputs;
    }
}
