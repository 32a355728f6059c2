using System.Diagnostics;

namespace Aiem.Benchmarks;

internal static class Measure
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(20);

    /// <summary>A command that takes longer than a test may.</summary>
    public static async Task RunLongAsync(this Deployment platform, params string[] arguments)
    {
        await using var command = new Child([Programs.Launcher, .. arguments, "--server", $"{platform.Address}", "--key", platform.Key]);
        (await command.FinishAsync(Patience)).Expect(0);
    }

    public static void Print(string measure, string figure) => Console.WriteLine($"{measure.PadRight(62)}  {figure}");

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }

    public static double Median(IEnumerable<double> values) => values.Order().ToArray() is var sorted ? sorted[sorted.Length / 2] : 0;

    /// <summary>The most memory that some processes held together while the work ran, in gigabytes. Shared pages count once.</summary>
    public static async Task<double> PeakGbAsync(Func<IEnumerable<int>> processIds, Task work, TimeSpan? interval = null)
    {
        var peakKb = 0L;
        do
        {
            var all = processIds().Select(StatusOf).ToList();
            peakKb = Math.Max(
                peakKb,
                all.Sum(Kb("RssAnon")) + all.Select(Kb("RssShmem")).Append(0).Max() + all.Select(Kb("RssFile")).Append(0).Max()
            );
        } while (await Task.WhenAny(work, Task.Delay(interval ?? TimeSpan.FromMilliseconds(100))) != work);

        await work;
        return peakKb * 1024 / 1e9;

        static Func<string[], long> Kb(string field) =>
            status =>
                status.FirstOrDefault(line => line.StartsWith(field, StringComparison.Ordinal)) is { } line
                    ? long.Parse(line[(field.Length + 1)..^2])
                    : 0;
    }

    /// <summary>A process and those that it started.</summary>
    public static IEnumerable<int> Family(int parent) =>
        ProcessFile(parent, $"task/{parent}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).Append(parent);

    private static string[] StatusOf(int id) => ProcessFile(id, "status").Split('\n');

    private static string ProcessFile(int id, string name)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/{name}");
        }
        catch (IOException)
        {
            return ""; // It has ended.
        }
    }
}
