using System.Runtime.InteropServices;
using Aiem.Planning;

namespace Aiem.Planner.Background;

/// <summary>Runs long calculations so that they never starve the services that share the machine.</summary>
public static class BackgroundWork
{
    private const int Niceness = 10;

    /// <summary>For the parts that run on the shared thread pool.</summary>
    public static int Threads { get; } = Math.Max(1, Environment.ProcessorCount / 2);

    /// <summary>On a thread of its own, which gives way to every other. On Linux the threads that it starts do so too.</summary>
    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(
            () =>
            {
                LowerThreadPriority();
                return work();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );

    /// <summary>The same, for a request: what cannot be planned is answered with 400.</summary>
    public static async Task<T> AnswerAsync<T>(Func<T> work)
    {
        try
        {
            return await RunAsync(work);
        }
        catch (PlanningException refusal)
        {
            throw RefusalException.Invalid([new(refusal.Field, refusal.Message)]);
        }
    }

    private static void LowerThreadPriority()
    {
        Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;

        // .NET ignores that on Linux. There, setpriority(PRIO_PROCESS, 0, …) applies to the calling thread alone.
        if (OperatingSystem.IsLinux())
        {
            _ = SetPriority(which: 0, who: 0, Niceness);
        }
    }

    [DllImport("libc", EntryPoint = "setpriority")]
    private static extern int SetPriority(int which, uint who, int niceness);
}
