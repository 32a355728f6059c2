using Aiem.EventStore.MartenTables;
using Aiem.Planner.Registers;
using Aiem.Planning;
using Aiem.Radio.Networks;
using Aiem.ServiceDefaults.Background;

namespace Aiem.Planner.Jobs;

/// <summary>
/// Runs the jobs one at a time, oldest first, on the replica that holds the lease. All its state is in the store, so the next holder
/// resumes the job that was running.
/// </summary>
public sealed partial class JobRunner(IServiceProvider services, RegisterReplica register, ILogger<JobRunner> logger) : BackgroundService
{
    private static readonly TimeSpan CheckpointInterval = TimeSpan.FromSeconds(10);

    private volatile JobRun? current;

    private Journal Journal => services.GetRequiredService<Journal>();

    private IDocumentStore Store => services.GetRequiredService<IDocumentStore>();

    public PlanJob WithLiveProgress(PlanJob job)
    {
        // Read once, since the runner may replace it at any time.
        var run = current;
        if (job.State is not PlanJobState.Running || run is null || run.Id != job.Id)
        {
            return job;
        }

        return job with
        {
            Progress = run.Progress,
        };
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("Planning", logger).RunAsync(
            (attempt, stopping) => services.GetRequiredService<LeaderLease>().RunAsync("jobs", attempt, RunAsLeaderAsync, stopping),
            stoppingToken
        );

    private async Task RunAsLeaderAsync(CancellationToken leaseLost)
    {
        await new RetryLoop("Running the jobs", logger).RunAsync(RunQueueAsync, leaseLost);
        current = null;
    }

    private async Task RunQueueAsync(RetryLoop attempt, CancellationToken cancel)
    {
        while (true)
        {
            // Read before the query, so that a job which is queued after it ends the wait below.
            var seenPosition = Journal.Heads[StoredJob.Feed].Position;
            var next = await TakeNextAsync(cancel);
            if (next is null)
            {
                attempt.Succeeded();
                await Journal.Heads[StoredJob.Feed].WaitForAsync(seenPosition + 1, cancel);
            }
            else
            {
                await RunOrFailAsync(next, cancel);
                attempt.Succeeded();
            }
        }
    }

    /// <summary>
    /// The job that was left running, or else the oldest queued one, which is marked as running. Null if there is neither.
    /// </summary>
    private Task<StoredJob?> TakeNextAsync(CancellationToken cancel) =>
        Journal.WriteAsync(
            ServiceNames.Planner,
            async transaction =>
            {
                var waiting = await transaction.Session.QueryAsync<StoredJob>(
                    $"where {MartenColumns.Data} -> 'job' ->> 'state' in ('queued', 'running') order by {MartenColumns.Data} -> 'job' ->> 'state' desc, {MartenColumns.Id} limit 1",
                    cancel
                );
                var next = waiting.SingleOrDefault();
                if (next?.Job.State is PlanJobState.Queued)
                {
                    transaction.Append(next.Id, new PlanStateChanged { State = PlanJobState.Running });
                }

                return next;
            },
            cancel
        );

    /// <summary>A conflict, such as other terrain than the engine's, fails the job. An outage is left to the retry loop.</summary>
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
        var state = await register.CatchUpAsync(cancel);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var searching = SearchAsync(job, state.Network, stop.Token);
        try
        {
            await SuperviseAsync(job.Id, searching, cancel);
        }
        finally
        {
            // The search has a thread of its own, which must end before the next job starts. Its failure is read below.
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

        FeedEvent ending;
        if (error is null)
        {
            ending = new PlanCompleted
            {
                Id = job.Id,
                Plan = await searching,
                Inputs = state.Inputs,
            };
        }
        else
        {
            ending = new PlanStateChanged { State = PlanJobState.Failed, Error = error.Message };
        }

        await RecordAsync(job.Id, ending, cancel);
        current = null;
    }

    /// <summary>It is async so that a request which cannot be planned fails the task, like any other failure of the search.</summary>
    private async Task<Plan> SearchAsync(StoredJob job, Network network, CancellationToken stop)
    {
        // If the constructor throws, the run of an earlier attempt must not be checkpointed into this job.
        current = null;
        var run = new JobRun(job, network);
        current = run;
        return await run.SearchAsync(stop);
    }

    /// <summary>Records progress now and then. Returns when the search ends, or the job is no longer wanted.</summary>
    private async Task SuperviseAsync(string id, Task searching, CancellationToken cancel)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            var jobsHead = Journal.Heads[StoredJob.Feed];
            var checkpointDue = Task.Delay(CheckpointInterval, ended.Token);
            while (true)
            {
                // Read before the job's state, so that a pause or a cancellation which comes after that ends the wait below.
                var seenPosition = jobsHead.Position;
                if (searching.IsCompleted || !await IsRunningAsync(id, cancel))
                {
                    return;
                }

                var first = await Task.WhenAny(searching, checkpointDue, jobsHead.WaitForAsync(seenPosition + 1, ended.Token));
                if (first == checkpointDue)
                {
                    await RecordAsync(id, ending: null, cancel);
                    checkpointDue = Task.Delay(CheckpointInterval, ended.Token);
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
        var stored = await StoredJob.LoadAsync(session, id, cancel);
        return stored.Job.State is PlanJobState.Running;
    }

    /// <summary>Stores a checkpoint of the current run, unless its job is cancelled.</summary>
    /// <param name="ending">Stored only if the job was not paused or cancelled meanwhile.</param>
    /// <returns>The position of the ending, or 0 if none was stored.</returns>
    private Task<long> RecordAsync(string id, FeedEvent? ending, CancellationToken cancel) =>
        Journal.WriteAsync(
            ServiceNames.Planner,
            async transaction =>
            {
                var stored = await StoredJob.LoadAsync(transaction.Session, id, cancel);
                var state = stored.Job.State;
                if (current is { } run && state is not PlanJobState.Cancelled)
                {
                    transaction.Append(id, run.Checkpoint());
                }

                if (ending is not null && state is PlanJobState.Running)
                {
                    return transaction.Append(id, ending);
                }

                return 0;
            },
            cancel
        );

    [LoggerMessage(LogLevel.Error, "Planning job {Id} failed.")]
    private static partial void LogFault(ILogger logger, Exception fault, string id);
}
