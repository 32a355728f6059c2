using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Npgsql;
using Xunit;
using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

/// <summary>Steady writes and many live readers on separate processes, first with one partition and then with two.</summary>
internal sealed class LoadBenchmark(SeparateProcesses platform, Study study)
{
    private const int WritesPerSecond = 100;
    private const int Subscribers = 200;
    private const int StalledReaders = 5;
    private const string Split = "Aiem__Partitions__SplitMHz";

    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(20);

    private readonly ConcurrentQueue<double> writeMs = [];
    private readonly ConcurrentDictionary<long, long> sentAtByPosition = [];
    private readonly ConcurrentQueue<(long LinksPosition, long At)> heard = [];
    private readonly long[] reached = new long[Subscribers];
    private int errors;

    /// <returns>Whether there was no error.</returns>
    public static async Task<bool> RunAsync(int links, int seconds)
    {
        await using var platform = new SeparateProcesses
        {
            Workloads = [.. Manifests.Kubernetes().Select(workload => workload with { Replicas = 1 })],
        };
        var engine = platform.Workloads.Single(workload => workload.Name is "engine").Environment;
        var (study, split, isClean) = (NationalRegister.Generate(links), engine[Split], true);
        engine[Split] = "";
        await platform.InitializeAsync();
        await platform.RunLongAsync("import", platform.Scratch.WriteJson("study.json", study));
        Print(
            "after the import, until the last link is on the bus",
            $"{await SecondsAsync(() => WaitForRelayAsync(platform, links)):F0} s"
        );
        foreach (var (name, setting, seed) in new[] { ("one partition", "", 1), ("two partitions", split, 2) })
        {
            engine[Split] = setting;
            await platform.KillAsync();
            Print($"{name}: start, until ready", $"{await SecondsAsync(platform.RestartAsync):F0} s");
            isClean &= await new LoadBenchmark(platform, study).HoldAsync(name, TimeSpan.FromSeconds(seconds), new(seed));
        }

        return isClean;
    }

    private static async Task WaitForRelayAsync(SeparateProcesses platform, int links)
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await using var published = database.CreateCommand(
            "select (data ->> 'position')::int from aiem_registry.mt_doc_relay_checkpoint where id = 'links'"
        );
        while (await published.ExecuteScalarAsync() as int? != links)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    private static string Percentiles(IEnumerable<double> milliseconds) =>
        milliseconds.Order().ToArray() is { Length: > 0 } sorted
            ? string.Join(
                ", ",
                new[] { 50, 95, 99, 100 }.Select(percent => $"p{percent} {sorted[(sorted.Length - 1) * percent / 100]:F0} ms")
            )
            : "none";

    private async Task<bool> HoldAsync(string name, TimeSpan duration, Random random)
    {
        using var stop = new CancellationTokenSource();
        await WriteAsync(WarmUp, WritesPerSecond / 2, random);
        await platform.Api.EngineAsync();
        writeMs.Clear();
        sentAtByPosition.Clear();

        var start = await AlertsPositionAsync();
        Task[] reading = [.. Enumerable.Range(0, Subscribers + StalledReaders).Select(reader => ReadAsync(reader, start, stop.Token))];
        var (writing, memoryGb) = (SecondsAsync(() => WriteAsync(duration, WritesPerSecond, random)), new List<string>());
        for (var fifth = 0; fifth < 5; fifth++)
        {
            memoryGb.Add(
                $"{await PeakGbAsync(() => platform.Running.Select(running => running.Process.Id), Task.Delay(duration / 5), TimeSpan.FromSeconds(2)):F2}"
            );
        }

        var seconds = await writing;
        var end = await AlertsPositionAsync();
        await Wait.UntilAsync(() => Task.FromResult(errors > 0 || reached.Min() >= end), () => "the subscribers");
        await stop.CancelAsync();
        await Task.WhenAll(reading);

        Print(
            $"{name}: {writeMs.Count:N0} writes, {end - start:N0} alert events",
            $"{writeMs.Count / seconds:F1} writes a second, {errors} errors"
        );
        Print($"{name}: a write", Percentiles(writeMs));
        Print($"{name}: from a write to its alerts at a subscriber", Percentiles(AlertMs()));
        Print($"{name}: the services' peak memory in each fifth", $"{string.Join(", ", memoryGb)} GB");
        return errors == 0;
    }

    private async Task<long> AlertsPositionAsync() =>
        long.Parse((await platform.Api.GetAsync($"engine?{await platform.Api.AtLeastNowAsync()}")).Position.Split(',')[0].Split(':')[1]);

    /// <summary>Until the first event that reflects each write.</summary>
    private IEnumerable<double> AlertMs()
    {
        var (events, next) = (heard.ToArray(), 0);
        foreach (var (position, sentAt) in sentAtByPosition.OrderBy(write => write.Key))
        {
            next = Array.FindIndex(events, next, happened => happened.LinksPosition >= position);
            if (next < 0)
            {
                yield break;
            }

            yield return Stopwatch.GetElapsedTime(sentAt, events[next].At).TotalMilliseconds;
        }
    }

    /// <summary>On a fixed schedule, and timed from it, so that a slow answer cannot hide those that it would have delayed.</summary>
    private async Task WriteAsync(TimeSpan duration, int perSecond, Random random)
    {
        List<Task> sent = [];
        var started = Stopwatch.GetTimestamp();
        for (var number = 0; number < duration.TotalSeconds * perSecond; number++)
        {
            var dueAt = started + number * Stopwatch.Frequency / perSecond;
            await Task.Delay(new[] { Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), dueAt), TimeSpan.Zero }.Max());
            var link = study.Links[random.Next(study.Links.Count)];
            sent.Add(PutAsync(link with { A = link.A with { TxPowerDbm = link.A.TxPowerDbm + random.Next(1, 300) / 100.0 } }, dueAt));
        }

        await Task.WhenAll(sent);
    }

    private async Task PutAsync(Link link, long dueAt)
    {
        if (await Record.ExceptionAsync(SendAsync) is { } error)
        {
            Fail(error.Message);
        }

        async Task SendAsync()
        {
            var answer = (await platform.Api.PutAsync(Api.LinkRoute(link.Id), link, ("If-Match", "*"))).Expect(200);
            writeMs.Enqueue(Stopwatch.GetElapsedTime(dueAt).TotalMilliseconds);
            sentAtByPosition[long.Parse(answer.Position.Split(':')[1])] = dueAt;
        }
    }

    /// <summary>
    /// On a bare socket, since 200 full parsers would take the cores that the platform needs. HTTP/1.0 keeps the body free of chunks. The last
    /// few readers ask for the whole feed and never read it.
    /// </summary>
    private async Task ReadAsync(int reader, long start, CancellationToken stop)
    {
        using var socket = new TcpClient();
        try
        {
            await socket.ConnectAsync(IPAddress.Loopback, platform.Address.Port, stop);
            var request =
                $"GET /api/v1/feeds/alerts?after={(reader < Subscribers ? start : 0)} HTTP/1.0\r\nAccept: text/event-stream\r\nAuthorization: Bearer {platform.Key}\r\n\r\n";
            await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request), stop);
            await Task.Delay(reader < Subscribers ? 0 : Timeout.Infinite, stop);
            reached[reader] = start;
            var lines = PipeReader.Create(socket.GetStream(), new(bufferSize: 65_536));
            while (await lines.ReadAsync(stop) is { IsCompleted: false, Buffer: var buffer })
            {
                lines.AdvanceTo(Take(reader, buffer), buffer.End);
            }

            Fail($"The feed of subscriber {reader} ended.");
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException)
        {
            if (!stop.IsCancellationRequested)
            {
                Fail(error.Message);
            }
        }
    }

    private SequencePosition Take(int reader, ReadOnlySequence<byte> buffer)
    {
        var lines = new SequenceReader<byte>(buffer);
        while (lines.TryReadTo(out ReadOnlySpan<byte> line, (byte)'\n'))
        {
            if (line.StartsWith("id: "u8) && long.Parse(line[4..]) != ++reached[reader])
            {
                Fail($"Subscriber {reader} missed an event.");
            }

            if (reader == 0 && line.StartsWith("data: "u8))
            {
                heard.Enqueue(
                    (JsonElement.Parse(line[6..]).GetProperty("inputs").GetProperty("links").GetInt64(), Stopwatch.GetTimestamp())
                );
            }
        }

        return lines.Position;
    }

    private void Fail(string why)
    {
        if (Interlocked.Increment(ref errors) == 1)
        {
            Console.Error.WriteLine(why);
        }
    }
}
