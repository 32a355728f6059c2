using System.Text.Json;
using Aiem.Radio.Analysis;

namespace Aiem.Benchmarks;

/// <summary>Times <c>aiem plan</c> as a user runs it, from the file to the checked plan.</summary>
internal static class PlannerBenchmark
{
    private const int Applicants = 200;

    public static async Task RunAsync(int registerLinks)
    {
        var (crowded, refusedShare) = CrowdedBand.Generate(links: 1200, scrambled: 1000);
        var summary = Analyzer.Analyze(crowded).Summary;
        Measure.Print("Crowded band: tunings refused as it filled", $"{refusedShare:P0}");
        Measure.Print(
            "  once scrambled",
            $"{summary.HarmfulCases:N0} harmful cases, {summary.InterferedReceivers:N0} interfered receivers"
        );
        await PlanAsync("  1,000 proposed of 1,200", crowded);

        var national = NationalRegister.Generate(registerLinks);
        await PlanAsync(
            $"{Applicants} proposed in a register of {registerLinks:N0}",
            national with
            {
                Links =
                [
                    .. national.Links.Select((link, number) => number < Applicants ? link with { Status = LinkStatus.Proposed } : link),
                ],
                Channels = [.. NationalRegister.Channels(perBand: 20)],
            }
        );
    }

    private static async Task PlanAsync(string name, Study study)
    {
        using var scratch = new ScratchFolder();
        var file = scratch.WriteJson("study.json", study);
        await using var child = new Child([Programs.Launcher, "plan", file, "--time-limit", "55", "--format", "json"]);
        var finishing = child.FinishAsync();
        var peakGb = Measure.PeakGbAsync(() => [child.Id], finishing);
        var seconds = await Measure.SecondsAsync(() => finishing);
        var plan = JsonSerializer.Deserialize<Plan>((await finishing).Output, AiemJson.Options)!;
        Measure.Print(
            name,
            $"{AiemJson.NameOf(plan.Outcome)}, {plan.Value} changes, bound {plan.Bound}, {plan.Blockers.Count} blockers, {seconds:F1} s, {await peakGb:F2} GB"
        );
    }
}
