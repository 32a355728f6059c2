using System.Net;
using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

internal static class LicensingBenchmark
{
    private const int Applications = 40;

    public static async Task RunAsync(int links)
    {
        await using var platform = new OneProcess();
        await platform.RestartAsync();
        var (study, empty) = (NationalRegister.Generate(links), DateTimeOffset.UtcNow);
        await platform.RunLongAsync("import", platform.Scratch.WriteJson("study.json", study));
        var imported = DateTimeOffset.UtcNow;

        await GrantAsync(platform.Api, study);
        foreach (
            var (what, route) in new[]
            {
                ("links", $"links?asOf={imported:O}"),
                ("links, with a filter that none meets", $"links?q=nowhere&asOf={imported:O}"),
                ("links, from before the import", $"links?asOf={empty:O}"),
                ("alerts", $"alerts?asOf={imported:O}"),
            }
        )
        {
            Print(
                $"a page of 1,000 past {what}",
                $"{await SecondsAsync(async () => (await platform.Api.GetAsync($"{route}&limit=1000")).Expect(200)):F2} s"
            );
        }

        Print(
            "the links that changed since the import",
            $"{await SecondsAsync(async () => (await platform.Api.GetAsync($"changes/links?from={imported:O}")).Expect(200)):F2} s"
        );

        // The import's garbage would otherwise hide what these two need.
        await platform.RestartAsync();
        var archive = platform.Scratch.PathOf("archive.zip");
        await MeasureAsync(platform, "export", "--output", archive);
        await MeasureAsync(platform, "audit");
        Print("the archive", $"{new FileInfo(archive).Length / 1e6:F0} MB");

        await platform.Server!.SignalAsync("TERM");
        await using var target = new OneProcess();
        await target.RestartAsync();
        await MeasureAsync(target, "restore", archive);
    }

    /// <summary>Each application is another operator's copy of a stored link. Every other one is moved aside, so that some are clear.</summary>
    private static async Task GrantAsync(Api api, Study study)
    {
        Link[] filed =
        [
            .. study
                .Links.Where((_, index) => index % (study.Links.Count / Applications) == 0)
                .Select(
                    (link, index) =>
                        link with
                        {
                            Id = $"application {index}",
                            Status = LinkStatus.Proposed,
                            Licensee = "Newcomer",
                            A = Moved(link.A, index),
                            B = Moved(link.B, index),
                        }
                ),
        ];
        var position = (await api.PostAsync("imports/links", new Study { Links = filed })).Expect(200).Position;
        await api.GetAsync($"engine?atLeast={position}");
        Print(
            "a page of 20 applications, with their verdicts",
            $"{await SecondsAsync(async () => (await api.GetAsync("applications?limit=20")).Expect(200)):F2} s"
        );

        List<double> seconds = [];
        var clear = 0;
        foreach (var link in filed)
        {
            if (await TimedAsync(link, new { reason = "Benchmark" }) is { Status: HttpStatusCode.OK })
            {
                clear++;
            }
            else
            {
                (await TimedAsync(link, new { waiver = "Benchmark" })).Expect(200);
            }
        }

        Print(
            $"a grant ({clear} clear, {filed.Length - clear} refused and then waived)",
            $"{Median(seconds):F2} s, and {seconds.Max():F2} s at most"
        );

        async Task<Response> TimedAsync(Link link, object body)
        {
            Response? answer = null;
            seconds.Add(await SecondsAsync(async () => answer = await api.PostAsync($"{Api.LinkRoute(link.Id)}/grant", body)));
            return answer!;
        }

        static Station Moved(Station station, int index) => station with { LatitudeDeg = station.LatitudeDeg + index % 2 * 0.3 };
    }

    private static async Task MeasureAsync(OneProcess platform, params string[] arguments)
    {
        int[] server = [platform.Server!.Id];
        var idleGb = await PeakGbAsync(() => server, Task.CompletedTask);
        await using var command = new Child([Programs.Launcher, .. arguments, "--data", platform.DataFolder]);
        var running = SecondsAsync(async () => (await command.FinishAsync(Patience)).Expect(0));
        var peaksGb = await Task.WhenAll(PeakGbAsync(() => [command.Id], running), PeakGbAsync(() => server, running));
        Print(
            $"aiem {arguments[0]}",
            $"{await running:F0} s, within {peaksGb[0]:F2} GB; the server went from {idleGb:F2} to {peaksGb[1]:F2} GB"
        );
    }
}
