using Aiem.Planner.Registers;
using Aiem.Planning;
using Aiem.ServiceDefaults.Background;

namespace Aiem.Planner.Jobs;

/// <summary>Runs the jobs one at a time, oldest first, on one replica. All that it knows is in the store, so the next takes up the one that was running.</summary>
public sealed partial class JobRunner(IServiceProvider services, RegisterCopy register, ILogger<JobRunner> logger) : BackgroundService
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(10);

    private volatile JobRun? current;

    private Journal Journal => services.GetRequiredService<Journal>();

    private IDocumentStore Store => services.GetRequiredService<IDocumentStore>();

    public PlanJob WithLiveProgress(PlanJob job) =>
        job.State is PlanJobState.Running && current is { } run && run.Id == job.Id ? job with { Progress = run.Progress } : job;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("Planning", logger).RunAsync(
            (attempt, stopping) => services.GetRequiredService<LeaderLease>().RunAsync("jobs", attempt, RunAllAsync, stopping),
            stoppingToken
        );

    private async Task RunAllAsync(CancellationToken held)
    {
        await new RetryLoop("Running the jobs", logger).RunAsync(
            async (attempt, cancel) =>
            {
                while (true)
                {
                    var seen = Journal.Heads[StoredJob.Feed].Position;
                    var next = await TakeNextAsync(cancel);
                    await (next is null ? Task.CompletedTask : RunOrFailAsync(next, cancel));
                    attempt.Succeeded();
                    await Journal.Heads[StoredJob.Feed].WaitForAsync(next is null ? seen + 1 : 0, cancel);
                }
            },
            held
        );
        current = null;
    }

    private Task<StoredJob?> TakeNextAsync(CancellationToken cancel) =>
        Journal.WriteAsync(
            ServiceNames.Planner,
            async transaction =>
            {
                var waiting = await transaction.Session.QueryAsync<StoredJob>(
                    "where d.data -> 'job' ->> 'state' in ('queued', 'running') order by d.data -> 'job' ->> 'state' desc, d.id limit 1",
                    cancel
                );
                if (waiting is [{ Job.State: PlanJobState.Queued } queued])
                {
                    transaction.Append(queued.Id, new PlanStateChanged { State = PlanJobState.Running });
                }

                return waiting.SingleOrDefault();
            },
            cancel
        );

    /// <summary>A peer that is away is waited for, but waiting mends no conflict.</summary>
    private async Task RunOrFailAsync(StoredJob job, CancellationToken cancel)
    {
        try
        {
            await RunAsync(job, cancel);
        }
        catch (RefusalException refusal) when (refusal.Status is StatusCodes.Status409Conflict)
        {
            await RecordAsync(job.Id, new PlanStateChanged { State = PlanJobState.Failed, Error = refusal.Message }, cancel);
        }
    }

    private async Task RunAsync(StoredJob job, CancellationToken cancel)
    {
        var (present, inputs) = await register.CatchUpAsync(cancel);
        var network = present.Network;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var searching = SearchAsync();
        try
        {
            await SuperviseAsync(job.Id, searching, cancel);
        }
        finally
        {
            await stop.CancelAsync();
            await ((Task)searching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // A search that was cut short by a stop of the service has not ended.
        cancel.ThrowIfCancellationRequested();
        var error = searching.Exception?.GetBaseException();
        if (error is not (null or PlanningException))
        {
            LogFault(logger, error, job.Id);
        }

        await RecordAsync(
            job.Id,
            error is null
                ? new PlanCompleted
                {
                    Id = job.Id,
                    Plan = await searching,
                    Inputs = inputs,
                }
                : new PlanStateChanged { State = PlanJobState.Failed, Error = error.Message },
            cancel
        );
        current = null;

        async Task<Plan> SearchAsync()
        {
            current = null;
            return await (current = new(job, network)).SearchAsync(stop.Token);
        }
    }

    /// <summary>Records progress now and then. Returns when the search ends, or the job is no longer wanted.</summary>
    private async Task SuperviseAsync(string id, Task searching, CancellationToken cancel)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            var steering = Journal.Heads[StoredJob.Feed];
            var due = Task.Delay(CheckpointInterval, ended.Token);
            for (var seen = steering.Position; !searching.IsCompleted && await IsRunningAsync(id, cancel); seen = steering.Position)
            {
                if (await Task.WhenAny(searching, due, steering.WaitForAsync(seen + 1, ended.Token)) == due)
                {
                    await RecordAsync(id, ending: null, cancel);
                    due = Task.Delay(CheckpointInterval, ended.Token);
                }
            }
        }
        finally
        {
            await ended.CancelAsync();
        }
    }

    private async Task<bool> IsRunningAsync(string id, CancellationToken cancel)
    {
        await using var session = Store.QuerySession();
        return (await StoredJob.LoadAsync(session, id, cancel)).Job.State is PlanJobState.Running;
    }

    /// <param name="ending">Only counts if the job was not paused or cancelled meanwhile.</param>
    private Task<long> RecordAsync(string id, FeedEvent? ending, CancellationToken cancel) =>
        Journal.WriteAsync(
            ServiceNames.Planner,
            async transaction =>
            {
                var state = (await StoredJob.LoadAsync(transaction.Session, id, cancel)).Job.State;
                if (current is { } run && state is not PlanJobState.Cancelled)
                {
                    transaction.Append(id, run.Checkpoint());
                }

                return ending is not null && state is PlanJobState.Running ? transaction.Append(id, ending) : 0;
            },
            cancel
        );

    [LoggerMessage(LogLevel.Error, "Planning job {Id} failed.")]
    private static partial void LogFault(ILogger logger, Exception fault, string id);
}
