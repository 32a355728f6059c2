using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Design;

/// <summary>Works out whether one hop of a network will work: its clearance, its budget, and its availability with and without the others.</summary>
public sealed class HopDesigner
{
    // ITU-R P.530's two rules for a temperate climate, and the customary one between them.
    private static readonly ClearanceRule[] UsualRules = [new(4.0 / 3, 1), new(1, 0.6), new(2.0 / 3, 0.3)];
    private static readonly P452Settings UsualAir = new();

    private readonly Notes notes = new();
    private readonly Network network;
    private readonly Hop hop;
    private readonly DesignSettings settings;
    private readonly IReadOnlyList<ClearanceRule> rules;
    private readonly ProfileCutter cutter;
    private readonly Mast[] masts;
    private readonly Leg[] legs;

    private HopDesigner(Network network, Hop hop, DesignSettings settings, ProfileCutter cutter)
    {
        this.network = network;
        this.hop = hop;
        this.settings = settings;
        this.cutter = cutter;
        rules = settings.Clearance ?? UsualRules;
        var a = MastOf(hop.A);
        var b = MastOf(hop.B);
        masts = settings.Repeater is { } repeater
            ?
            [
                a,
                MastAt(
                    "the repeater",
                    new(repeater.LatitudeDeg, repeater.LongitudeDeg),
                    repeater.GroundElevationM,
                    repeater.AntennaHeightM
                ),
                b,
            ]
            : [a, b];
        legs = [.. masts.Zip(masts[1..], (start, end) => new Leg(start, end, cutter))];

        Mast MastOf(Terminal end) =>
            MastAt(
                end.Name,
                new(end.Station.LatitudeDeg, end.Station.LongitudeDeg),
                end.Station.GroundElevationM,
                end.Station.AntennaHeightM
            );
    }

    /// <summary>The worksheets of some links, on all cores.</summary>
    /// <param name="links">Each stands in for any link of its id and for the one that it replaces, and is designed whatever its status.</param>
    /// <exception cref="OutOfRangeException">A link is beyond what the models cover. The message names it.</exception>
    public static HopDesign[] Design(
        Network network,
        IReadOnlyList<Link> links,
        DesignSettings settings,
        CancellationToken cancel = default
    )
    {
        // The classic method's levels cannot be held against a receiver's noise.
        var judged = network.Method.NoiseSettings is not null ? network : network.Under(RuleSet.Default);
        var cutter = new ProfileCutter(
            network.Terrain,
            network.Rules.P452?.Water is { } outlines ? new(outlines) : null,
            settings.ObstacleHeightM ?? 0
        );
        var designs = new HopDesign[links.Count];
        var refusals = new string?[links.Count];
        Parallel.For(0, links.Count, new() { CancellationToken = cancel }, index =>
        {
            try
            {
                var link = links[index].IsActive ? links[index] : links[index] with { Status = LinkStatus.Proposed };
                var around = judged.Without([link.Status is LinkStatus.Proposed ? link.Replaces : null]).Network;
                around = around.Find(link.Id)?.Link == link ? around : around.With([link], []).Network;
                designs[index] = new HopDesigner(around, around.Find(link.Id)!, settings, cutter).Design();
            }
            catch (OutOfRangeException beyond)
            {
                refusals[index] = $"Link {links[index].Id} cannot be designed: {beyond.Message}.";
            }
        });
        if (refusals.Any(refusal => refusal is not null))
        {
            throw new OutOfRangeException(string.Join('\n', refusals.OfType<string>()));
        }

        return designs;
    }

    internal static double TemperatureC(DesignSettings settings, Notes notes) =>
        notes.Assume(settings.TemperatureC, UsualAir.TemperatureC, "temperatureC", "the annual mean");

    private HopDesign Design()
    {
        if (hop.Transmitters.FirstOrDefault(end => end.TxFrequencyMHz is < 100 or > 1_000_000) is { } stray)
        {
            throw new OutOfRangeException($"{stray} sends on {stray.TxFrequencyMHz} MHz, and the models cover 0.1 to 1000 GHz");
        }

        notes.Assumptions.Add(
            $"Models: delta-Bullington diffraction (ITU-R P.452-18), gases by {(settings.GasModel is GasModel.Ccir ? "the CCIR's approximation" : "ITU-R P.676-13")}, and interference by the {AiemJson.NameOf(network.Rules.Method)} method."
        );
        notes.Assume(settings.ObstacleHeightM, 0, "obstacleHeightM", "no trees or buildings beyond what the terrain shows");
        var objectivePercent = notes.Assume(settings.ObjectivePercent, 99.99, "objectivePercent", "for each direction");
        var lowerGHz = hop.Transmitters.Min(end => end.TxFrequencyMHz) / 1000;
        DesignedLeg[] surveyed = [.. legs.Select(leg => leg.Survey(rules, lowerGHz, hop.Link.Polarization, notes))];
        DesignedDirection[] directions = [.. hop.Transmitters.Select(sender => DirectionFrom(sender, objectivePercent))];
        return new()
        {
            Link = hop.Link.Id,
            Outcome =
                notes.Failures.Count > 0 ? DesignOutcome.Fails
                : notes.NotEvaluated.Count > 0 ? DesignOutcome.NotEvaluated
                : DesignOutcome.Meets,
            Failures = [.. notes.Failures.Distinct()],
            NotEvaluated = [.. notes.NotEvaluated.Distinct()],
            DistanceKm = Math.Round(legs.Sum(leg => leg.LengthKm), 4),
            Polarization = hop.Link.Polarization,
            ObjectivePercent = objectivePercent,
            A = EndOf(hop.A, masts[0], legs[0].Geodesic.StartAzimuthDeg, legs[0].VerticalAngleDeg(atStart: true, rules[0].K)),
            B = EndOf(hop.B, masts[^1], legs[^1].Geodesic.EndAzimuthDeg, legs[^1].VerticalAngleDeg(atStart: false, rules[0].K)),
            Legs = surveyed,
            Directions = directions,
            Warnings = [.. notes.Warnings.Distinct()],
            Assumptions = [.. notes.Assumptions.Distinct()],
        };

        static DesignedEnd EndOf(Terminal end, Mast mast, double azimuthDeg, double? verticalDeg) =>
            new()
            {
                Station = end.Station,
                GroundElevationM = Rounded(mast.GroundM),
                AzimuthDeg = Reported(azimuthDeg),
                VerticalAngleDeg = Rounded(verticalDeg),
            };
    }

    private static double? Rounded(double? value) => value is { } known ? Reported(known) : null;

    /// <summary>A surveyed elevation is better than a tile's.</summary>
    private Mast MastAt(string name, GeoPoint point, double? filedM, double? heightM)
    {
        var (terrainM, _) = cutter.GroundAt(point.LatitudeDeg, point.LongitudeDeg);
        notes.WarnUnless(
            Math.Abs(filedM - terrainM ?? 0) <= Mounting.DoubtfulElevationM,
            $"The ground at {name} is filed as {filedM} m, which is used, but the terrain has {terrainM:F0} m."
        );
        return new(name, point, filedM ?? terrainM, heightM);
    }

    private DesignedDirection DirectionFrom(Terminal sender, double objectivePercent)
    {
        var receiver = sender.FarEnd;
        var frequencyGHz = sender.TxFrequencyMHz / 1000;
        var freeSpaceDb = legs.Sum(leg => FreeSpacePath.LossDb(leg.LengthKm, sender.TxFrequencyMHz));
        var gasDb = GasDbPerKm(frequencyGHz) * legs.Sum(leg => leg.LengthKm);
        var diffractionsDb = Array.ConvertAll(legs, leg => leg.DiffractionLossDb(rules[0].K, frequencyGHz, hop.Link.Polarization));
        var repeater = settings.Repeater is { } given ? RepeaterOf(given, sender, freeSpaceDb, diffractionsDb.Sum() ?? 0) : null;
        var netDb =
            freeSpaceDb
            + gasDb
            + diffractionsDb.Sum()!.Value
            + (settings.FieldMarginDb ?? 0)
            - (repeater?.GainDb ?? 0)
            + sender.LineLossDb
            + receiver.LineLossDb
            - sender.GainDbi
            - receiver.GainDbi;
        var levelDbm = sender.TxPowerDbm - netDb;

        var noiseFigureDb = notes.Assume(
            receiver.Receiver?.NoiseFigureDb,
            network.Method.NoiseSettings!.NoiseFigureDb,
            "noiseFigureDb",
            "for a receiver that states none"
        );
        var noiseDbm = LinkBudget.NoiseDbm(receiver.BandwidthMHz, noiseFigureDb);
        var thresholdDbm = receiver.Receiver?.ThresholdDbm
            ?? noiseDbm
                + notes.Assume(settings.CarrierToNoiseDb, 26.5, "carrierToNoiseDb", "64-QAM, for a receiver that states no threshold");
        var fading = new Fading(legs, frequencyGHz, hop.Link.Polarization, settings, notes);
        var (degradationDb, isAtMost) = InterferenceAt(receiver);
        notes.WarnUnless(diffractionsDb.Sum() == 0 || frequencyGHz <= 50, "The diffraction loss is extrapolated: P.452 ends at 50 GHz.");
        var clean = fading.AvailabilityOf(levelDbm - thresholdDbm, objectivePercent);
        var interfered = fading.AvailabilityOf(levelDbm - thresholdDbm - degradationDb, objectivePercent);
        Judge(receiver, clean, interfered, objectivePercent, isAtMost);
        return new()
        {
            Transmitter = sender.Name,
            Receiver = receiver.Name,
            FrequencyMHz = sender.TxFrequencyMHz,
            EirpDbm = Reported(sender.TxPowerDbm - sender.LineLossDb + sender.GainDbi),
            FreeSpaceLossDb = Reported(freeSpaceDb),
            GasLossDb = Reported(gasDb),
            DiffractionLossDb = diffractionsDb.All(lossDb => lossDb is null) ? null : Rounded(diffractionsDb.Sum()),
            FieldMarginDb = settings.FieldMarginDb ?? 0,
            Repeater = repeater,
            NetPathLossDb = Reported(netDb),
            ReceivedLevelDbm = Reported(levelDbm),
            NoiseDbm = Reported(noiseDbm),
            EbN0Db = settings.BitRateMbitPerS is { } rate ? Reported(levelDbm - LinkBudget.NoiseDbm(rate, noiseFigureDb)) : null,
            ThresholdDbm = Reported(thresholdDbm),
            FadeMarginDb = Reported(levelDbm - thresholdDbm),
            ThresholdDegradationDb = degradationDb,
            Clean = clean,
            WithInterference = interfered,
        };
    }

    private void Judge(Terminal receiver, Availability clean, Availability interfered, double objectivePercent, bool isAtMost)
    {
        if (isAtMost && clean.MeetsObjective is true && interfered.MeetsObjective is false)
        {
            notes.NotEvaluated.Add(
                $"Whether {receiver} reaches {objectivePercent} % is not known: that depends on the terrain of its interferers."
            );
        }
        else if (interfered.MeetsObjective is null)
        {
            notes.NotEvaluated.Add(
                $"Whether {receiver} reaches {objectivePercent} % is not known: its rain outage is {AiemJson.NameOf(interfered.Rain[0].Beyond!.Value)} {interfered.Rain[0].Percent} %, where the model ends."
            );
        }
        else if (interfered.MeetsObjective is false)
        {
            notes.Failures.Add(
                $"{receiver} is available for {(interfered.Beyond is Beyond.Below ? "under " : "")}{interfered.Percent:0.#####} % of the year, against {objectivePercent} %"
                    + (clean.MeetsObjective is true ? ", because of interference." : ".")
            );
        }
    }

    /// <returns>The threshold degradation, and whether that is only a bound for want of terrain.</returns>
    private (double DegradationDb, bool IsAtMost) InterferenceAt(Terminal receiver)
    {
        var verdict = new ScalarEvaluator(network, unscreened: true).Judge(receiver);
        var unknown = NotEvaluatedLinks.AffectingReceiver(network, receiver, verdict);
        notes.NotEvaluated.AddRange(
            unknown.Take(1).Select(gap => $"The interference at {receiver} is not known in full. Link {gap.Subject}: {gap.Reason}.")
        );
        // Neither of these two is noise that a fade margin could absorb.
        notes.Failures.AddRange(
            verdict
                .Cases.Where(found => found is { Kind: CaseKind.SharedPath, Model: not PathModel.FreeSpace })
                .Select(found =>
                    $"{receiver} is {-found.MarginDb:F1} dB short of its C/I against {found.Interferer}, which shares its path."
                )
        );
        notes.Warnings.AddRange(
            verdict
                .Cases.Where(found => found.ShortTerm?.MarginDb < 0)
                .Select(found =>
                    $"For {found.ShortTerm!.TimePercent} % of the year {found.Interferer} may drown {receiver}, which the availability leaves out."
                )
        );

        var lacks = verdict.BoundMw > 0 ? network.CasesOf(receiver).Select(found => found.Path?.Gap).OfType<TerrainGap>().ToList() : [];
        notes.WarnUnless(
            lacks.Count == 0,
            $"The degradation at {receiver} is an upper bound, since {TerrainGap.Of(lacks.SelectMany(lack => lack.Problems).Take(1), lacks.SelectMany(lack => lack.MissingTiles)).Reason}."
        );
        return (verdict.Receiver?.ThresholdDegradationDb ?? 0, lacks.Count > 0);
    }

    private double GasDbPerKm(double frequencyGHz)
    {
        var vapourGPerM3 = notes.Assume(settings.WaterVapourGPerM3, 7.5, "waterVapourGPerM3", "the standard atmosphere");
        notes.WarnUnless(
            settings.GasModel is not GasModel.Ccir || vapourGPerM3 <= 12,
            "The gas loss is extrapolated: the CCIR's formula is for up to 12 g/m³."
        );
        return settings.GasModel is GasModel.Ccir
            ? LinkBudget.CcirOxygenDbPerKm(frequencyGHz) + LinkBudget.CcirVapourDbPerKm(frequencyGHz, vapourGPerM3)
            : new Air(
                notes.Assume(settings.PressureHPa, UsualAir.PressureHPa, "pressureHPa", "sea level"),
                TemperatureC(settings, notes)
            ).AttenuationDbPerKm(frequencyGHz, vapourGPerM3);
    }

    private RepeaterFigures RepeaterOf(PassiveRepeater repeater, Terminal sender, double legsFreeSpaceDb, double legsDiffractionDb)
    {
        var frequencyGHz = sender.TxFrequencyMHz / 1000;
        var angleDeg = Angles.Fold(Angles.Normalize(legs[1].Geodesic.StartAzimuthDeg - legs[0].Geodesic.EndAzimuthDeg));
        var gainDb =
            -(repeater.LossDb ?? 0)
            + repeater switch
            {
                { AreaM2: null } => 2 * repeater.GainDbi!.Value,
                _ when angleDeg > 170 => throw new OutOfRangeException(
                    $"its legs meet at {angleDeg:F1}°, and one flat reflector cannot turn a beam by less than 10°"
                ),
                { AreaM2: { } areaM2 } => LinkBudget.ReflectorGainDb(areaM2, angleDeg, frequencyGHz),
            };
        var wavelengthM = LinkBudget.WavelengthM(frequencyGHz);
        var squaredApertureM2 = repeater.AreaM2
            ?? Math.Pow(wavelengthM * new F699Curve(repeater.GainDbi!.Value, sender.TxFrequencyMHz).DiameterInWavelengths, 2);
        notes.WarnUnless(
            1000 * legs.Min(leg => leg.LengthKm) >= 2 * squaredApertureM2 / wavelengthM,
            "A leg ends in the repeater's near field, where its gain is less than stated."
        );
        notes.Assumptions.Add(
            "Assumed: the interference is that of antennas which point at each other, since the register knows no repeater."
        );

        // The signal that comes directly, past the sides of both antennas, is an interferer.
        var direct = new Leg(masts[0], masts[^1], cutter);
        var insertionDb = legsFreeSpaceDb - FreeSpacePath.LossDb(direct.LengthKm, sender.TxFrequencyMHz) - gainDb;
        var patternsDb =
            hop.A.Curves.Co?.GainDb(Angles.OffAxisDeg(legs[0].Geodesic.StartAzimuthDeg, direct.Geodesic.StartAzimuthDeg))
            + hop.B.Curves.Co?.GainDb(Angles.OffAxisDeg(legs[1].Geodesic.EndAzimuthDeg, direct.Geodesic.EndAzimuthDeg));
        var overDirectDb =
            direct.DiffractionLossDb(rules[0].K, frequencyGHz, hop.Link.Polarization) - patternsDb - insertionDb - legsDiffractionDb;
        var neededDb = sender.FarEnd.Receiver?.ThresholdToInterferenceDb
            ?? network.Method.NoiseSettings!.SharedPathThresholdToInterferenceDb;
        notes.WarnUnless(
            !(overDirectDb < neededDb),
            $"At {sender.FarEnd} the repeated signal is only {overDirectDb:F1} dB over the direct one, which interferes with it."
        );
        return new(Reported(gainDb), Reported(angleDeg), Reported(insertionDb), Rounded(overDirectDb));
    }
}
