using Aiem.SystemTests.Harness;
using RabbitMQ.Client;

namespace Aiem.SystemTests.Faults;

/// <param name="Failures">What the checks of the alerts and the audit found.</param>
public sealed record FaultReport(int Faults, int Writes, int Lost, int Alerts, int AlertEvents, int Missed, IReadOnlyList<string> Failures)
{
    public bool Passed => this is { Lost: 0, Missed: 0, Failures: [] };

    public override string ToString() =>
        $"{Faults} faults, {Writes} writes acknowledged, {Lost} lost, {Alerts} alerts, {AlertEvents} alert events, {Missed} missed, {Failures.Count} checks failed";
}

/// <summary>The platform as deploy/k8s has it, with its replicas and two partitions, broken again and again under steady writes.</summary>
public sealed class FaultRun
{
    private const int AttemptsPerFault = 8;

    private readonly SeparateProcesses platform;
    private readonly Random random;
    private readonly SteadyWrites writes;
    private Task writing = Task.CompletedTask;

    private FaultRun(SeparateProcesses platform, int seed, TimeSpan pause) =>
        (this.platform, random, writes) = (
            platform,
            new(seed),
            new(platform.Api, new(seed, AnalysisMethod.FreeSpace, linkCount: 150, spreadDeg: 3), pause)
        );

    /// <param name="count">Null for one of each kind.</param>
    public static async Task<FaultReport> RunAsync(int? count, int seed, Action<string> tell)
    {
        await using var platform = new SeparateProcesses { Workloads = Manifests.Kubernetes(), StartsFromNothing = true };
        await platform.InitializeAsync();
        await using var subscribers = new Subscribers(platform);
        await subscribers.StartAsync();

        // Beside other tests each restart is slow, and at full pace the register would grow for as long.
        var run = new FaultRun(platform, seed, TimeSpan.FromMilliseconds(count is null ? 300 : 100));
        await platform.LoadAsync(run.writes.Study);

        var injected = await run.InjectAsync(count, tell);

        List<string> failures = [];
        await CheckAsync("The alerts differ from a fresh analysis", () => platform.Api.AssertAlertsEqualAnalysisAsync(run.writes.Study));
        await CheckAsync("The alert feed is not sound", platform.Api.AssertAlertFeedIsSoundAsync);
        await CheckAsync("The audit failed", async () => (await platform.AiemAsync("audit")).Expect(0));
        var feed = await platform.Api.ListAsync<FeedEvent>("feeds/alerts");
        return new(
            injected,
            run.writes.Acknowledged,
            await run.writes.CountLostAsync(),
            (await platform.Api.AlertsAsync()).Count,
            feed.Count,
            await subscribers.CountMissedAsync(feed),
            failures
        );

        async Task CheckAsync(string failure, Func<Task> check) =>
            failures.AddRange(await Record.ExceptionAsync(check) is { } error ? [$"{failure}: {error.Message}"] : []);
    }

    private async Task<int> InjectAsync(int? count, Action<string> tell)
    {
        (string Name, Func<Task> Inject)[] kinds =
        [
            .. platform.Workloads.Select(workload => ($"kill -9 of {workload.Name}", (Func<Task>)(() => KillAsync(workload)))),
            ("restart of PostgreSQL", () => RestartAsync(platform.StopPostgresAsync, platform.StartPostgresAsync)),
            ("restart of RabbitMQ", () => RestartAsync(platform.Rabbit.StopAsync, platform.Rabbit.StartAsync)),
            ("purged queue", () => TamperAsync((channel, queue) => channel.QueuePurgeAsync(queue))),
            ("duplicated and reordered messages", () => TamperAsync(ShuffleAsync)),
        ];
        using var stop = new CancellationTokenSource();
        writing = writes.RunAsync(stop.Token);
        count ??= kinds.Length;
        for (var number = 0; number < count; number++)
        {
            // Every kind comes once in each round.
            random.Shuffle(number % kinds.Length == 0 ? kinds : []);
            var (name, inject) = kinds[number % kinds.Length];
            tell($"{number + 1}. {name}, after {writes.Acknowledged} writes");
            await inject();
            await platform.RestartAsync();
            await WaitForWritesAsync(() => writes.Acknowledged);
        }

        await stop.CancelAsync();
        await writing.WaitAsync(Wait.Longest);
        return count.Value;
    }

    private async Task KillAsync(Workload workload)
    {
        await platform.KillAsync(workload.Name, random.Next(workload.Replicas));

        // Another replica must carry on.
        await WaitForWritesAsync(() => workload.Replicas > 1 ? writes.Acknowledged : writes.Attempts);
    }

    private async Task RestartAsync(Func<Task> stop, Func<Task> start)
    {
        await stop();
        await WaitForWritesAsync(() => writes.Attempts);
        await start();
    }

    /// <summary>A consumer is frozen, so that messages pile up there, and it wakes to what was done to them.</summary>
    private async Task TamperAsync(Func<IChannel, string, Task> tamper)
    {
        var service = random.Next(2) == 0 ? "engine" : "engine-1";
        var (consumer, queue) = (platform.Running.Single(running => running.Service == service).Process, $"aiem-{service}");
        await consumer.SendAsync("STOP");
        try
        {
            // More than the broker hands to a consumer in advance.
            await writes.ImportAsync(count: 80);
            await platform.Rabbit.OnChannelAsync(async channel =>
            {
                await Wait.UntilAsync(async () => await channel.MessageCountAsync(queue) >= 10, () => $"messages in {queue}");
                await tamper(channel, queue);
            });
        }
        finally
        {
            await consumer.SendAsync("CONT");
        }
    }

    private async Task ShuffleAsync(IChannel channel, string queue)
    {
        List<(BasicProperties Properties, byte[] Body)> taken = [];
        while (await channel.BasicGetAsync(queue, autoAck: true) is { } message)
        {
            taken.Add((new(message.BasicProperties), message.Body.ToArray()));
        }

        (BasicProperties Properties, byte[] Body)[] twice = [.. taken, .. taken];
        new Random(taken.Count).Shuffle(twice);
        foreach (var (properties, body) in twice)
        {
            await channel.BasicPublishAsync("", queue, mandatory: false, properties, body);
        }
    }

    private async Task WaitForWritesAsync(Func<int> progress)
    {
        var wanted = progress() + AttemptsPerFault;
        await Wait.UntilAsync(() => Task.FromResult(writing.IsCompleted || progress() >= wanted), () => "more writes");
        await (writing.IsCompleted ? writing : Task.CompletedTask);
    }
}
