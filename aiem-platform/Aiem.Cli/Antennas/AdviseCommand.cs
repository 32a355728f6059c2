using System.CommandLine;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Input.Text;
using Aiem.Radio.Advice;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Cli.Antennas;

internal sealed class AdviseCommand : Command
{
    private readonly StudyOptions studyOptions;
    private readonly TerrainOption terrain;
    private readonly OutputOptions outputOptions;
    private readonly Option<string[]> victims = new("--victim")
    {
        HelpName = "END",
        Description = "Only this receiver, such as E-1/a. May be repeated.",
    };

    public AdviseCommand()
        : base("advise", "Names the smallest antenna that clears each interfered receiver, at its own end or at a culprit's.")
    {
        studyOptions = new(this);
        terrain = new(this);
        Add(victims);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json);
        SetAction(Run);
    }

    private static void Show(AntennaAdvice[] advice, int exitCode, Screen screen)
    {
        screen.Table<(AntennaAdvice Advice, AntennaSwap Swap)>(
            "Any one of a receiver's rows clears it",
            [.. advice.SelectMany(one => one.Swaps, (one, swap) => (one, swap))],
            int.MaxValue,
            ("Receiver", row => row.Advice.Victim),
            ("Margin dB", row => row.Advice.WorstMarginDb),
            ("Change at", row => row.Swap.End),
            ("Antenna", row => row.Swap.Pattern),
            ("Diameter m", row => row.Swap.DiameterM),
            ("Gain change dB", row => row.Swap.GainChangeDb),
            ("Margin then dB", row => row.Swap.WorstMarginDb)
        );
        screen.List(
            "No one antenna clears",
            [
                .. advice
                    .Where(one => one.Swaps is [])
                    .Select(one =>
                        $"{one.Victim}: {(one.PatternsTried == 0 ? "no pattern states a gain and a band that suit" : $"{PlainText.Count(one.PatternsTried, "pattern")} tried")}"
                    ),
            ],
            int.MaxValue
        );
        screen.Line("");
        screen.Verdict(
            $"Of {PlainText.Count(advice.Length, "interfered receiver")}, another antenna clears {advice.Count(one => one.Swaps is not [])}.",
            exitCode
        );
    }

    private int Run(ParseResult parsed)
    {
        var files = studyOptions.Resolve(parsed) with { NeedsLinks = true };
        var output = outputOptions.Resolve(parsed, files.Paths);
        using var progress = new ProgressLine("Reading");
        var loaded = files.Load();
        var network = Network.Of(loaded.Study, terrain.OpenFor(loaded.Study.Rules, parsed));
        progress.Show("Analysing");
        var report = Analyzer.Analyze(network);
        Radio.Hops.Terminal[] asked =
        [
            .. (
                parsed.GetValue(victims) is { Length: > 0 } named
                    ? named.Distinct()
                    : report.Receivers.Where(receiver => receiver.Interfered).Select(receiver => receiver.Victim)
            ).Select(name =>
                network.FindEnd(name) is { Receives: true } end
                    ? end
                    : throw new CommandException($"--victim {name}: there is no such receiver. Name it as LINK/a or LINK/b.")
            ),
        ];

        var adviser = new AntennaAdviser(network, TerminalIndex.OfReceivers.With([], network.Hops.SelectMany(hop => hop.Receivers)), _ =>
            true
        );
        var advice = new AntennaAdvice?[asked.Length];
        var done = 0;
        Parallel.For(0, asked.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            advice[index] = adviser.Advise(asked[index]);
            progress.Show("Trying antennas", (double)Interlocked.Increment(ref done) / asked.Length);
        });
        progress.Dispose();

        NotEvaluated[] gaps = [.. report.NotEvaluated, .. loaded.Study.UnusablePaths()];
        AntennaAdvice[] given = [.. advice.OfType<AntennaAdvice>()];
        var exitCode = ExitCode.For(given.Length, gaps.Length);
        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", [.. loaded.Assumptions, .. report.Assumptions]);
        Notices.NotEvaluated(gaps);
        output.WriteList(given, screen => Show(given, exitCode, screen));
        return exitCode;
    }
}
