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

    private static void Show(AntennaAdvice[] advice, int exitCode, TerminalWriter terminal)
    {
        terminal.Table<(AntennaAdvice Advice, AntennaSwap Swap)>(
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
        var uncleared = advice.Where(one => one.Swaps.Count == 0).ToList();
        terminal.List("No one antenna clears", uncleared.ConvertAll(WhatWasTried), int.MaxValue);
        terminal.Line("");
        terminal.Verdict(
            $"Of {PlainText.Count(advice.Length, "interfered receiver")}, another antenna clears {advice.Length - uncleared.Count}.",
            exitCode
        );
    }

    private static string WhatWasTried(AntennaAdvice advice)
    {
        if (advice.PatternsTried == 0)
        {
            return $"{advice.Victim}: no pattern states a gain and a band that suit";
        }

        return $"{advice.Victim}: {PlainText.Count(advice.PatternsTried, "pattern")} tried";
    }

    private static Radio.Hops.Terminal FindReceiver(Network network, string name)
    {
        if (network.FindEnd(name) is not { Receives: true } receiver)
        {
            throw new CommandException($"--victim {name}: there is no such receiver. Name it as LINK/a or LINK/b.");
        }

        return receiver;
    }

    private static AntennaAdvice[] Advise(Network network, Radio.Hops.Terminal[] victims, ProgressLine progress)
    {
        var receivers = TerminalIndex.OfReceivers.With([], network.Hops.SelectMany(hop => hop.Receivers));
        var adviser = new AntennaAdviser(network, receivers, _ => true);
        var advice = new AntennaAdvice?[victims.Length];
        var done = 0;
        Parallel.For(0, victims.Length, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            advice[index] = adviser.Advise(victims[index]);
            progress.Show("Trying antennas", (double)Interlocked.Increment(ref done) / victims.Length);
        });
        return [.. advice.OfType<AntennaAdvice>()];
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
        var named = parsed.GetValue(victims) ?? [];
        var interfered = report.Receivers.Where(receiver => receiver.Interfered).Select(receiver => receiver.Victim);
        var names = named.Length > 0 ? named.Distinct() : interfered;
        var advice = Advise(network, [.. names.Select(name => FindReceiver(network, name))], progress);
        progress.Dispose();

        NotEvaluated[] gaps = [.. report.NotEvaluated, .. loaded.Study.UnusablePaths()];
        var exitCode = ExitCode.For(advice.Length, gaps.Length);
        Notices.Warn(loaded.Warnings);
        Notices.List("Assumed", [.. loaded.Assumptions, .. report.Assumptions]);
        Notices.NotEvaluated(gaps);
        output.WriteList(advice, terminal => Show(advice, exitCode, terminal));
        return exitCode;
    }
}
