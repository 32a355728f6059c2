namespace Aiem.Testing;

/// <summary>One step in a register's life. Exactly one part is set.</summary>
public sealed record RegisterChange(Link? Link = null, Pattern? Pattern = null, RuleSet? Rules = null);

/// <summary>
/// A seeded register that keeps changing. It is crowded, with shared towers and hops, few channels, one-way links, and
/// antennas that lack a pattern or a figure, so that every kind of case and of gap comes up.
/// </summary>
public sealed class RandomRegister
{
    private static readonly string[] PatternIds = ["p0", "p1", "p2", "late"];
    private static readonly double[] BandsMHz = [6000, 6000, 6000, 800, 14_800];

    private static readonly string?[] Models = [null, null, null, "hp 6", "HP-6", "UH8", "LATE"];

    private readonly Random random;

    // Apart from the other, so that a new choice here moves no site and no frequency.
    private readonly Random ofAntennas;
    private readonly AnalysisMethod[] methods;
    private readonly (double LatitudeDeg, double LongitudeDeg)[] sites;
    private readonly Dictionary<string, Link> links = [];
    private readonly Dictionary<string, Pattern> patterns = [];

    public RandomRegister(int seed, AnalysisMethod method, int linkCount, double spreadDeg = 0.6)
    {
        (random, methods) = (
            new Random(seed),
            method is AnalysisMethod.P452 ? [AnalysisMethod.FreeSpace, method] : [AnalysisMethod.FreeSpace, AnalysisMethod.Classic]
        );
        ofAntennas = new(seed);
        var (latitudeDeg, longitudeDeg) = (Between(-60, 60), Between(-170, 170));
        sites =
        [
            .. Enumerable
                .Range(0, Math.Max(6, linkCount))
                .Select(_ => (latitudeDeg + Between(-spreadDeg, spreadDeg), longitudeDeg + Between(-spreadDeg, spreadDeg))),
        ];
        Rules = NewRules(method);
        foreach (var id in PatternIds[..^1])
        {
            patterns[id] = NewPattern(id);
        }

        while (links.Count < linkCount)
        {
            Apply(new(NewLink($"L{links.Count}")));
        }
    }

    public RuleSet Rules { get; private set; }

    public Study Study =>
        new()
        {
            Links = [.. links.Values],
            Patterns = [.. patterns.Values],
            Rules = Rules,
        };

    /// <summary>Makes one change that the registry's rules of status allow, and returns it.</summary>
    public RegisterChange Change()
    {
        Link[] active = [.. links.Values.Where(link => link.IsActive)];
        var link = active.Length > 0 ? Pick(active) : null;
        return Apply(
            random.Next(100) switch
            {
                _ when link is null => new(NewLink($"L{links.Count}")),
                < 30 => new(NewLink($"L{links.Count}")),
                < 45 => new(NewLink(link.Id) with { Status = link.Status }),
                < 55 => new(link with { Polarization = link.Polarization is Polarization.H ? Polarization.V : Polarization.H }),
                < 68 => new(link with { A = link.A with { TxPowerDbm = link.A.TxPowerDbm + Pick([-8, -0.002, 0.002, 8]) } }),
                < 85 => new(link with { Status = link.Status is LinkStatus.Licensed ? LinkStatus.Retired : LinkStatus.Rejected }),
                < 97 => new(Pattern: NewPattern(Pick(PatternIds))),
                _ => new(Rules: NewRules(Pick(methods))),
            }
        );
    }

    private RegisterChange Apply(RegisterChange change)
    {
        if (change.Link is { } link)
        {
            links[link.Id] = link;
        }

        if (change.Pattern is { } pattern)
        {
            patterns[pattern.Id] = pattern;
        }

        Rules = change.Rules ?? Rules;
        return change;
    }

    private Link NewLink(string id)
    {
        var from = random.Next(sites.Length);
        var to = (from + 1 + random.Next(3)) % sites.Length;
        var lowMHz = Pick(BandsMHz) + 14 * random.Next(5);
        var (aMHz, bMHz) = Chance(0.8) ? (lowMHz, lowMHz + 252) : (lowMHz + 252, lowMHz);
        return new Link
        {
            Id = id,
            Status = Chance(0.5) ? LinkStatus.Licensed : LinkStatus.Proposed,
            Licensee = Pick<string?>(["Norte", "Sur", null]),
            Polarization = Chance(0.5) ? Polarization.H : Polarization.V,
            BandwidthMHz = Pick([7, 14, 28, 28]),
            A = NewStation(from, aMHz),
            B = NewStation(to, Chance(0.85) ? bMHz : null),
        };
    }

    private Station NewStation(int site, double? txMHz) =>
        new()
        {
            Site = $"Site {site}",
            // Some stand a few metres aside, on either side of the 30 m that make a tower.
            LatitudeDeg = sites[site].LatitudeDeg + Pick([0, 0, 0, 0.0001, 0.0005]),
            LongitudeDeg = sites[site].LongitudeDeg,
            AntennaHeightM = methods[1] is AnalysisMethod.P452 && Chance(0.98) ? Between(10, 150) : null,
            TxFrequencyMHz = txMHz,
            TxPowerDbm = txMHz is null ? null : Between(5, 33),
            LineLossDb = Chance(0.5) ? Between(0, 4) : null,
            Radio = Pick<string?>([null, null, null, "alpha", "BETA"]),
            Antenna = new()
            {
                GainDbi = Chance(0.05) ? Between(2, 25) : Between(30, 51),
                Pattern =
                    Chance(Rules.Method is AnalysisMethod.Classic ? 0.02 : 0.6) ? null
                    : Chance(0.03) ? PatternIds[^1]
                    : Pick(PatternIds[..^1]),
                Model = ofAntennas.GetItems(Models, 1)[0],
                CrossPolarDb = Chance(0.97) ? Between(20, 40) : null,
                FrontToBackDb = Chance(0.97) ? Between(50, 75) : null,
            },
            Receiver = Pick<Receiver?>([
                null,
                new() { NoiseFigureDb = Between(3, 8) },
                new() { ThresholdDbm = Between(-80, -65), ThresholdToInterferenceDb = 25 },
            ]),
        };

    private Pattern NewPattern(string id) =>
        new()
        {
            Id = id,
            Model = ofAntennas.GetItems(Models, 1)[0],
            Curves = Chance(0.7)
                ? new() { Co = NewCurve(0), Cross = Chance(0.9) ? NewCurve(-28) : null }
                : new()
                {
                    Hh = NewCurve(0),
                    Hv = NewCurve(-28),
                    Vv = NewCurve(0),
                    Vh = NewCurve(-31),
                },
        };

    private CurvePoint[] NewCurve(double boresightDb)
    {
        CurvePoint[] half =
        [
            new(0, boresightDb),
            new(2, Between(-35, -28)),
            new(20, Between(-45, -35)),
            new(20, Between(-55, -45)),
            new(180, Between(-70, -55)),
        ];
        return Chance(0.5) ? half : [.. half, new(300, Between(-60, -45)), new(357, Between(-35, -28)), new(360, boresightDb)];
    }

    private RuleSet NewRules(AnalysisMethod method) =>
        method is AnalysisMethod.Classic
            ? Make.Classic with
            {
                FarField = [new(0, Between(-105, -85), Between(-95, -70)), new(30, -70, -60), new(100, 0, 5)],
            }
            : new()
            {
                Method = method,
                Antennas = NewAntennaRules(),
                P452 =
                    method is AnalysisMethod.P452 ? new() { ScreeningMarginDb = Pick([0, 3, 20]), ClutterHeightM = Pick([0, 10]) } : null,
                FreeSpace = Chance(0.3)
                    ? null
                    : new()
                    {
                        SharedPath = Chance(0.7),
                        ExemptOwnHop = Chance(0.7),
                        DistanceKm = Pick([40, 200]),
                        MainBeamDeg = Pick([5, 30]),
                        AggregateDegradationDb = Pick([0.5, 1.2, 3]),
                        ThresholdToInterferenceCurves =
                        [
                            new()
                            {
                                VictimRadio = "Alpha",
                                InterfererRadio = "beta",
                                Points = [new(0, 30), new(28, 0), new(260, -45)],
                            },
                        ],
                    },
            };

    private AntennaRules? NewAntennaRules() =>
        ofAntennas.Next(8) switch
        {
            0 => new() { FallbackPattern = ofAntennas.GetItems(PatternIds, 1)[0] },
            < 4 => new() { Fallback = ofAntennas.GetItems(Enum.GetValues<FallbackPattern>()[1..], 1)[0] },
            _ => null,
        };

    private double Between(double least, double most) => Math.Round(least + random.NextDouble() * (most - least), 6);

    private bool Chance(double probability) => random.NextDouble() < probability;

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];
}
