using System.Diagnostics;
using Aiem.ServiceDefaults.Messaging;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>What the registry asks the engine.</summary>
public sealed class Examinations(Peers peers, ServiceSettings settings)
{
    public const string Setting = $"Services:{ServiceNames.Engine}";

    // Every other write waits while a verdict is reached.
    private static readonly TimeSpan LongestExamination = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongestGlance = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PauseBeforeRetry = TimeSpan.FromMilliseconds(250);

    private readonly TimeSpan longestWait = settings.LongestWait;
    private volatile InputPositions lastSeen = new();

    /// <summary>The present positions or, since a decision that needs no verdict does not wait for the engine, the last that it told.</summary>
    public async Task<InputPositions> SeeInputsAsync(CancellationToken cancel)
    {
        try
        {
            return peers.Knows(ServiceNames.Engine) ? await AskInputsAsync(LongestGlance, cancel) : lastSeen;
        }
        catch (RefusalException)
        {
            return lastSeen;
        }
    }

    /// <summary>Runs a decision once the engine has caught up, and again for as long as a read would wait if the engine drops out.</summary>
    public async Task<T> WhenCurrentAsync<T>(Func<Task<T>> decide, CancellationToken cancel)
    {
        if (!peers.Knows(ServiceNames.Engine))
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
                var patience = new[] { longestWait - Stopwatch.GetElapsedTime(started), LongestExamination }.Max();
                var inputs = await AskInputsAsync(patience, cancel);
                FeedPosition[] latest =
                [
                    new(Feeds.Links, inputs.Links),
                    new(Feeds.Patterns, inputs.Patterns),
                    new(Feeds.Rules, inputs.Rules),
                ];
                await peers.AskAsync<EngineStatus>(
                    ServiceNames.Engine,
                    $"/engine?{ReadPositions.Parameter}={string.Join(',', latest)}",
                    body: null,
                    patience,
                    cancel
                );
                return await decide();
            }
            catch (RefusalException away)
                when (away.Status is StatusCodes.Status503ServiceUnavailable && Stopwatch.GetElapsedTime(started) < longestWait)
            {
                await Task.Delay(PauseBeforeRetry, cancel);
            }
        }
    }

    public Task<ExaminationAnswer> ExamineAsync(ExaminationCall call, CancellationToken cancel) =>
        peers.AskAsync<ExaminationAnswer>(ServiceNames.Engine, ExaminationCall.Route, call, LongestExamination, cancel);

    private async Task<InputPositions> AskInputsAsync(TimeSpan patience, CancellationToken cancel) =>
        lastSeen = await peers.AskAsync<InputPositions>(ServiceNames.Engine, ExaminationCall.InputsRoute, body: null, patience, cancel);
}
