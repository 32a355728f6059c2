using System.Diagnostics;

namespace Aiem.Cli.Terminal;

/// <summary>Shows on standard error the progress of long work: one line redrawn on a terminal, a line now and then in a log. Quick work shows nothing.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const string EraseToEndOfLine = "\e[K";

    private static readonly TimeSpan DelayBeforeShowing = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(Console.IsErrorRedirected ? 5 : 0.2);

    private readonly Stopwatch elapsed = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private string stage;
    private double? share;
    private bool drawn;
    private bool ended;

    public ProgressLine(string stage)
    {
        this.stage = stage;
        timer = new(_ => Draw(), null, DelayBeforeShowing, Interval);
    }

    /// <param name="share">From 0 to 1, if it is known.</param>
    public void Show(string stage, double? share = null)
    {
        lock (gate)
        {
            this.stage = stage;
            this.share = share;
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            if (drawn && !ended && !Console.IsErrorRedirected)
            {
                Console.Error.Write($"\r{EraseToEndOfLine}");
            }

            ended = true;
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            if (ended)
            {
                return;
            }

            var percent = share is { } done ? $" {100 * done:F0}%" : "";
            var text = $"{stage}…{percent} ({elapsed.Elapsed.TotalSeconds:F0} s)";
            Console.Error.Write(Console.IsErrorRedirected ? $"{text}\n" : $"\r{text}{EraseToEndOfLine}");
            drawn = true;
        }
    }
}
