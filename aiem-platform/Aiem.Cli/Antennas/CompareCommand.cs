using System.CommandLine;
using Aiem.Antennas;
using Aiem.Antennas.Efficiency;
using Aiem.Cli.Terminal;
using Aiem.Formats;
using Aiem.Formats.Charts;
using Aiem.Radio.Antennas;

namespace Aiem.Cli.Antennas;

internal sealed class CompareCommand : Command
{
    private static readonly EfficiencyScenario Defaults = new();

    private readonly PatternInputs inputs;
    private readonly PlotOption plot;
    private readonly OutputOptions outputOptions;
    private readonly Option<int?> runs;
    private readonly Option<int?> attempts;
    private readonly Option<int?> seed;
    private readonly Option<double?> sideKm;
    private readonly Option<double?> hopKm;
    private readonly Option<double?> powerDbm;
    private readonly Option<double?> limitDbm;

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
        inputs = new(this, areOptional: true, $"Of the study: the middle of the antennas' bands, or else {Defaults.FrequencyMHz}.");
        Add(references);
        runs = this.AddNumber("--runs", "N", $"For each antenna: {Defaults.Runs} unless given.", 1, 100_000);
        attempts = this.AddNumber("--attempts", "N", $"To place a link, in each run: {Defaults.Attempts} unless given.", 1, 1_000_000);
        seed = this.AddNumber("--seed", "N", $"The same seed gives the same results: {Defaults.Seed} unless given.", 0, int.MaxValue);
        sideKm = this.AddNumber("--side", "KM", $"Of the square: {Defaults.SideKm} unless given.", 0.01, 2000);
        hopKm = this.AddNumber("--hop", "KM", $"The length of each link: {Defaults.HopKm} unless given.", 0.01, 500);
        powerDbm = this.AddNumber(
            "--power-and-gain",
            "DBM",
            $"The same for every antenna: {Defaults.PowerAndGainDbm} unless given.",
            -50.0,
            150
        );
        limitDbm = this.AddNumber("--limit", "DBM", $"For each case of interference: {Defaults.LimitDbm} unless given.", -200.0, 0);
        Add(among);
        Add(centre);
        plot = new(this);
        outputOptions = new(this, OutputFormat.Table, OutputFormat.Json, OutputFormat.Csv, OutputFormat.Svg);
        SetAction(Run);
    }

    private static Pattern Reference(string given, double frequencyMHz)
    {
        var parts = given.Split(':');
        var diameterM = parts.Length == 2 ? NumberOrNaN(parts[1].Replace(',', '.')) : double.NaN;
        if (ReferencePatterns.IsName(parts[0]) && diameterM is >= 0.001 and <= 1000)
        {
            return AntennaCodes.Reference(parts[0], new(frequencyMHz, diameterM, null));
        }

        throw new CommandException(
            $"--reference {given}: expected a name, a colon and a diameter in metres. The names are {ReferencePatterns.Names}."
        );
    }

    /// <summary>Null unless it is a latitude, a comma and a longitude.</summary>
    private static GeoPoint? ParseCentre(string? text)
    {
        var parts = text?.Split(',') ?? [];
        if (parts.Length != 2)
        {
            return null;
        }

        var latitudeDeg = NumberOrNaN(parts[0]);
        var longitudeDeg = NumberOrNaN(parts[1]);
        return Math.Abs(latitudeDeg) <= 90 && Math.Abs(longitudeDeg) <= 180 ? new GeoPoint(latitudeDeg, longitudeDeg) : null;
    }

    private static double NumberOrNaN(string text) => double.TryParse(text, out var number) ? number : double.NaN;

    private static void CheckComparable(IReadOnlyList<Pattern> patterns)
    {
        var withoutGain = patterns.Where(pattern => pattern.GainDbi is null).Select(pattern => $"{pattern.Id} states no gain.").ToList();
        if (withoutGain.Count > 0)
        {
            throw new CommandException(string.Join('\n', withoutGain.Append("Give it with --gain, or in a list of models.")));
        }

        if (patterns.FirstOrDefault(pattern => new RadiationPattern(pattern).IsOffBoresight) is { } offBoresight)
        {
            throw new CommandException(
                $"{offBoresight.Id} is well under its gain at 0°, so its links would seem to fit only because they do not work."
            );
        }
    }

    private int Run(ParseResult parsed)
    {
        string[] paths = [.. inputs.Paths(parsed), .. parsed.GetValue(among) ?? []];
        var output = outputOptions.Resolve(parsed, paths);
        var picture = plot.Resolve(parsed, paths);
        var own = inputs.Load(parsed);
        CheckComparable(own);

        var scenario = ScenarioOf(parsed, own);
        var builtIn = (parsed.GetValue(references) ?? []).Select(given => Reference(given, scenario.FrequencyMHz));
        List<Pattern> antennas = [.. own, .. builtIn];
        if (antennas.Count == 0)
        {
            antennas.AddRange(ReferenceDishes.At(scenario.FrequencyMHz));
        }

        var outOfBand = own.Where(pattern => new RadiationPattern(pattern).Covers(scenario.FrequencyMHz) is false);
        Notices.Warn([.. outOfBand.Select(pattern => $"{pattern.Id} is not for {scenario.FrequencyMHz} MHz, and was used all the same.")]);

        var study = new EfficiencyStudy(scenario, IncumbentsOf(parsed, scenario));
        EfficiencyReport report;
        using (var progress = new ProgressLine("Placing links"))
        {
            report = study.Compare(antennas, share => progress.Show("Placing links", share));
        }

        EfficiencyTable.Write(report, output);
        PlotOption.Draw(() => AntennaPlots.Efficiency(report), output, picture);
        return ExitCode.Clean;
    }

    private EfficiencyScenario ScenarioOf(ParseResult parsed, IReadOnlyList<Pattern> own) =>
        new()
        {
            FrequencyMHz = inputs.FrequencyMHz(parsed)
                ?? Math.Round(own.Average(pattern => pattern.CentreMHz()) ?? Defaults.FrequencyMHz, 3),
            SideKm = parsed.GetValue(sideKm) ?? Defaults.SideKm,
            HopKm = parsed.GetValue(hopKm) ?? Defaults.HopKm,
            PowerAndGainDbm = parsed.GetValue(powerDbm) ?? Defaults.PowerAndGainDbm,
            LimitDbm = parsed.GetValue(limitDbm) ?? Defaults.LimitDbm,
            Attempts = parsed.GetValue(attempts) ?? Defaults.Attempts,
            Runs = parsed.GetValue(runs) ?? Defaults.Runs,
            Seed = parsed.GetValue(seed) ?? Defaults.Seed,
        };

    private Incumbents IncumbentsOf(ParseResult parsed, EfficiencyScenario scenario)
    {
        var files = parsed.GetValue(among) ?? [];
        var centreText = parsed.GetValue(centre);
        if (files.Length == 0 && centreText is null)
        {
            return Incumbents.None;
        }

        if (files.Length == 0 || ParseCentre(centreText) is not { } middle)
        {
            throw new CommandException("--among and --centre go together, as in: --among links.csv --centre=-31.64,-60.70");
        }

        var loaded = new StudyFiles(files) { NeedsLinks = true }.Load();
        Notices.Warn(loaded.Warnings);
        return Incumbents.Of(loaded.Study, middle, scenario);
    }
}
