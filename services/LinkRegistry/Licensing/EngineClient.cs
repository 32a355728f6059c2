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
    private volatile InputPositions lastSeen = new();

    /// <summary>The present positions or, since a decision that needs no verdict does not wait for the engine, the last that it told.</summary>
    public async Task<InputPositions> SeeInputsAsync(CancellationToken cancel)
    {
        try
        {
            return serviceClient.Knows(ServiceNames.Engine) ? await AskInputsAsync(PositionsTimeout, cancel) : lastSeen;
        }
        catch (RefusalException)
        {
            return lastSeen;
        }
    }

    /// <summary>Runs a decision once the engine has caught up, and again for as long as a read would wait if the engine drops out.</summary>
    public async Task<T> WhenCurrentAsync<T>(Func<Task<T>> decide, CancellationToken cancel)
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
                var timeout = new[] { maxWait - Stopwatch.GetElapsedTime(started), ExaminationTimeout }.Max();
                var inputs = await AskInputsAsync(timeout, cancel);
                FeedPosition[] latest =
                [
                    new(Feeds.Links, inputs.Links),
                    new(Feeds.Patterns, inputs.Patterns),
                    new(Feeds.Rules, inputs.Rules),
                ];
                await serviceClient.AskAsync<EngineStatus>(
                    ServiceNames.Engine,
                    $"/engine?{ReadPositions.Parameter}={string.Join(',', latest)}",
                    body: null,
                    timeout,
                    cancel
                );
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

    private async Task<InputPositions> AskInputsAsync(TimeSpan timeout, CancellationToken cancel) =>
        lastSeen = await serviceClient.AskAsync<InputPositions>(
            ServiceNames.Engine,
            ExaminationCall.InputsRoute,
            body: null,
            timeout,
            cancel
        );
}
