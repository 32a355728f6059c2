using System.Runtime.InteropServices;

namespace Aiem.Cli.Terminal;

/// <summary>Turns Ctrl+C and SIGTERM into a cancellation, for commands that must tidy up. A second signal ends the process at once.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;

    public StopSignals()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => stop.Token;

    /// <summary>
    /// A shell starts a background job with SIGINT ignored, and the runtime would leave it so. This must run before the console is first used.
    /// </summary>
    public static void RestoreInterruptSignal()
    {
        const int Interrupt = 2;
        const nint DefaultAction = 0;
        if (!OperatingSystem.IsWindows())
        {
            _ = SetSignalAction(Interrupt, DefaultAction);
        }
    }

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        stop.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalAction(int signal, nint action);

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = !stop.IsCancellationRequested;
        _ = stop.CancelAsync();
    }
}
