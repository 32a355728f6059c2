using System.Runtime.InteropServices;

namespace Aiem.Cli.Terminal;

/// <summary>Turns Ctrl+C and SIGTERM into a cancellation, for commands that must tidy up. A second signal ends the process at once.</summary>
internal sealed class StopSignals : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals() =>
        registrations = [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal => PosixSignalRegistration.Create(signal, context =>
                {
                    context.Cancel = !stop.IsCancellationRequested;
                    _ = stop.CancelAsync();
                })),
        ];

    public CancellationToken Token => stop.Token;

    /// <summary>
    /// A shell starts a background job with SIGINT ignored, and the runtime would leave it so. This must run before the console is first used.
    /// </summary>
    public static void HeedInterrupts()
    {
        const int Interrupt = 2;
        const nint UsualAction = 0;
        if (!OperatingSystem.IsWindows())
        {
            _ = SetSignalAction(Interrupt, UsualAction);
        }
    }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        stop.Dispose();
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalAction(int signal, nint action);
}
