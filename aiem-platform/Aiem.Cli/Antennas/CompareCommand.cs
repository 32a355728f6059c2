using System.CommandLine;
using Aiem.Antennas;
using Aiem.Antennas.Efficiency;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Charts;
using Aiem.Formats.Csv;
using Aiem.Input.Text;
using Aiem.Radio.Antennas;

namespace Aiem.Cli.Antennas;

internal sealed class CompareCommand : Command
{
    private static readonly EfficiencyScenario Usual = new();

    private readonly PatternInputs inputs;
    private readonly PlotOption plot;
    private readonly OutputOptions outputOptions;
    private readonly (Option<int?> Runs, Option<int?> Attempts, Option<int?> Seed) counts;
    private readonly (Option<double?> SideKm, Option<double?> HopKm, Option<double?> PowerDbm, Option<double?> LimitDbm) figures;

    private readonly Option<string[]> references = new("--reference")
    {
        HelpName = "NAME:DIAMETER",
        Description =
            "A built-in pattern, such as type-U:2.4 or f699:1.2. May be repeated. With no antenna at all, 28 reference dishes are compared.",
    };

    private readonly Option<string[]> among = new("--among")
    {
        HelpName = "INPUT",
        Description = "Real links, from which each run starts. May be repeated.",
    };
    private readonly Option<string> centre = new("--centre")
    {
        HelpName = "LAT,LON",
        Description = "The middle of the square, for --among.",
    };

    public CompareCommand()
        : base("compare", "Says how many links fit in an area with each antenna, by a Monte Carlo study.")
    {
        inputs = new(this, areOptional: true, $"Of the study: the middle of the antennas' bands, or else {Usual.FrequencyMHz}.");
        Add(references);
        counts = (
            this.AddNumber("--runs", "N", $"For each antenna: {Usual.Runs} unless given.", 1, 100_000),
            this.AddNumber("--attempts", "N", $"To place a link, in each run: {Usual.Attempts} unless given.", 1, 1_000_000),
            this.AddNumber("--seed", "N", $"The same seed gives the same results: {Usual.Seed} unless given.", 0, int.MaxValue)
        );
        figures = (
            this.AddNumber("--side", "KM", $"Of the square: {Usual.SideKm} unless given.", 0.01, 2000),
            this.AddNumber("--hop", "KM", $"The length of each link: {Usual.HopKm} unless given.", 0.01, 500),
            this.AddNumber("--power-and-gain", "DBM", $"The same for every antenna: {Usual.PowerAndGainDbm} unless given.", -50.0, 150),
            this.AddNumber("--limit", "DBM", $"For each case of interference: {Usual.LimitDbm} unless given.", -200.0, 0)
        );
        Add(among);
        Add(centre);
        plot = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Svg);
        SetAction(Run);
    }

    private static Pattern Reference(string given, double frequencyMHz)
    {
        if (
            given.Split(':') is [var name, var size]
            && ReferencePatterns.IsName(name)
            && double.TryParse(size.Replace(',', '.'), out var diameterM)
            && diameterM is >= 0.001 and <= 1000
        )
        {
            return AntennaCodes.Reference(name, new(frequencyMHz, diameterM, null));
        }

        throw new CommandException(
            $"--reference {given}: expected a name, a colon and a diameter in metres. The names are {ReferencePatterns.Names}."
        );
    }

    private static void Write(EfficiencyReport report, Output output)
    {
        if (output.Format is OutputFormat.Csv)
        {
            output.Write(stream =>
            {
                using var csv = new SafeCsvWriter(stream);
                csv.Row(
                    "pattern",
                    "gainDbi",
                    "diameterM",
                    "meanLinks",
                    "standardDeviation",
                    "lowLinks",
                    "highLinks",
                    "efficiency",
                    "acceptable"
                );
                foreach (var row in report.Antennas)
                {
                    csv.Row(
                        row.Pattern,
                        row.GainDbi,
                        row.DiameterM,
                        row.MeanLinks,
                        row.StandardDeviation,
                        row.LowLinks,
                        row.HighLinks,
                        row.Efficiency,
                        row.Acceptable
                    );
                }
            });
            Notices.List("Assumed", report.Assumptions);
        }
        else if (output.Format is not OutputFormat.Svg)
        {
            output.Write(report, Show);
        }
    }

    private static void Show(EfficiencyReport report, Screen screen)
    {
        var scenario = report.Scenario;
        screen.Table(
            $"Links of {scenario.HopKm} km placed in {scenario.Attempts:N0} attempts, in a square of {scenario.SideKm} km at {scenario.FrequencyMHz} MHz",
            report.Antennas,
            int.MaxValue,
            ("Antenna", row => row.Pattern),
            ("Gain dBi", row => row.GainDbi),
            ("Diameter m", row => row.DiameterM),
            ("Mean", row => row.MeanLinks),
            ("95 % from", row => row.LowLinks),
            ("to", row => row.HighLinks),
            ("Efficiency", row => $"{row.Efficiency:F4}"),
            ("Acceptable", row => row.Acceptable ? "yes" : "")
        );
        screen.Line(
            $"{PlainText.Count(scenario.Runs, "run")} with seed {scenario.Seed}, among {PlainText.Count(report.ExistingLinks, "existing link")}. The threshold is {report.Threshold:F4}."
        );
        screen.List("Assumed", report.Assumptions, most: 20);
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = [.. inputs.Paths(parsed), .. parsed.GetValue(among) ?? []];
        var output = outputOptions.Resolve(parsed, paths);
        var picture = plot.Resolve(parsed, paths);
        var own = inputs.Load(parsed);
        if (own.Where(pattern => pattern.GainDbi is null).Select(pattern => $"{pattern.Id} states no gain.").ToList() is [_, ..] lacks)
        {
            throw new CommandException(string.Join('\n', lacks.Append("Give it with --gain, or in a list of models.")));
        }

        if (own.FirstOrDefault(pattern => new RadiationPattern(pattern).IsOffBoresight) is { } askew)
        {
            throw new CommandException(
                $"{askew.Id} is well under its gain at 0°, so its links would seem to fit only because they do not work."
            );
        }

        var scenario = ScenarioOf(parsed, own);
        Pattern[] antennas = [.. own, .. (parsed.GetValue(references) ?? []).Select(given => Reference(given, scenario.FrequencyMHz))];
        antennas = antennas is [] ? [.. UsualDishes.At(scenario.FrequencyMHz)] : antennas;
        Notices.Warn([
            .. own.Where(pattern => new RadiationPattern(pattern).Covers(scenario.FrequencyMHz) is false)
                .Select(pattern => $"{pattern.Id} is not for {scenario.FrequencyMHz} MHz, and was used all the same."),
        ]);

        var study = new EfficiencyStudy(scenario, IncumbentsOf(parsed, scenario));
        EfficiencyReport report;
        using (var progress = new ProgressLine("Placing links"))
        {
            report = study.Compare(antennas, share => progress.Show("Placing links", share));
        }

        Write(report, output);
        PlotOption.Draw(() => AntennaPlots.Efficiency(report), output, picture);
        return ExitCode.Clean;
    }

    private EfficiencyScenario ScenarioOf(ParseResult parsed, IReadOnlyList<Pattern> own) =>
        new()
        {
            FrequencyMHz = inputs.FrequencyMHz(parsed) ?? Math.Round(own.Average(pattern => pattern.CentreMHz()) ?? Usual.FrequencyMHz, 3),
            SideKm = parsed.GetValue(figures.SideKm) ?? Usual.SideKm,
            HopKm = parsed.GetValue(figures.HopKm) ?? Usual.HopKm,
            PowerAndGainDbm = parsed.GetValue(figures.PowerDbm) ?? Usual.PowerAndGainDbm,
            LimitDbm = parsed.GetValue(figures.LimitDbm) ?? Usual.LimitDbm,
            Attempts = parsed.GetValue(counts.Attempts) ?? Usual.Attempts,
            Runs = parsed.GetValue(counts.Runs) ?? Usual.Runs,
            Seed = parsed.GetValue(counts.Seed) ?? Usual.Seed,
        };

    private Incumbents IncumbentsOf(ParseResult parsed, EfficiencyScenario scenario)
    {
        var files = parsed.GetValue(among) ?? [];
        var middle = parsed.GetValue(centre);
        if (files is [] && middle is null)
        {
            return Incumbents.None;
        }

        if (
            files is []
            || middle?.Split(',').Select(part => double.TryParse(part, out var degrees) ? degrees : double.NaN).ToArray()
                is not [>= -90 and <= 90 and var latitudeDeg, >= -180 and <= 180 and var longitudeDeg]
        )
        {
            throw new CommandException("--among and --centre go together, as in: --among links.csv --centre=-31.64,-60.70");
        }

        var loaded = new StudyFiles(files) { NeedsLinks = true }.Load();
        Notices.Warn(loaded.Warnings);
        return Incumbents.Of(loaded.Study, new(latitudeDeg, longitudeDeg), scenario);
    }
}
