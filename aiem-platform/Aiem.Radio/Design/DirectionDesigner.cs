using Aiem.Radio.Hops;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;
using Aiem.Radio.Verdicts;
using static Aiem.Radio.Rounding;

namespace Aiem.Radio.Design;

/// <summary>Works out the budget of one direction of a hop, and its availability with and without interference.</summary>
internal sealed class DirectionDesigner(Network network, HopPath path, DesignSettings settings, double objectivePercent, DesignNotes notes)
{
    public DesignedDirection Design(Terminal sender)
    {
        var receiver = sender.FarEnd;
        var polarization = sender.Link.Polarization;
        var frequencyGHz = sender.TxFrequencyMHz / 1000;
        var freeSpaceDb = path.Legs.Sum(leg => FreeSpacePath.LossDb(leg.LengthKm, sender.TxFrequencyMHz));
        var gasDb = Atmosphere.GasDbPerKm(frequencyGHz, settings, notes) * path.LengthKm;

        // A leg that has no profile counts as clear.
        var diffractionByLegDb = Array.ConvertAll(path.Legs, leg => leg.DiffractionLossDb(path.DesignK, frequencyGHz, polarization));
        var diffractionDb = diffractionByLegDb.Sum() ?? 0;
        RepeaterFigures? repeater = null;
        if (settings.Repeater is not null)
        {
            repeater = new RepeaterDesigner(network, path, settings.Repeater, notes).Design(sender, freeSpaceDb, diffractionDb);
        }

        var netDb =
            freeSpaceDb
            + gasDb
            + diffractionDb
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
        var thresholdDbm = ThresholdDbm(receiver, noiseDbm);
        var fadeMarginDb = levelDbm - thresholdDbm;
        var (degradationDb, isUpperBound) = InterferenceAt(receiver);
        notes.WarnUnless(diffractionDb == 0 || frequencyGHz <= 50, "The diffraction loss is extrapolated: P.452 ends at 50 GHz.");

        var calculator = new AvailabilityCalculator(path.Legs, frequencyGHz, polarization, settings, notes);
        var clean = calculator.AvailabilityOf(fadeMarginDb, objectivePercent);
        var interfered = calculator.AvailabilityOf(fadeMarginDb - degradationDb, objectivePercent);
        CheckObjective(receiver, clean, interfered, isUpperBound);
        return new()
        {
            Transmitter = sender.Name,
            Receiver = receiver.Name,
            FrequencyMHz = sender.TxFrequencyMHz,
            EirpDbm = Reported(sender.EirpDbm),
            FreeSpaceLossDb = Reported(freeSpaceDb),
            GasLossDb = Reported(gasDb),
            DiffractionLossDb = diffractionByLegDb.All(lossDb => lossDb is null) ? null : Reported(diffractionDb),
            FieldMarginDb = settings.FieldMarginDb ?? 0,
            Repeater = repeater,
            NetPathLossDb = Reported(netDb),
            ReceivedLevelDbm = Reported(levelDbm),
            NoiseDbm = Reported(noiseDbm),
            EbN0Db = settings.BitRateMbitPerS is { } rate ? Reported(levelDbm - LinkBudget.NoiseDbm(rate, noiseFigureDb)) : null,
            ThresholdDbm = Reported(thresholdDbm),
            FadeMarginDb = Reported(fadeMarginDb),
            ThresholdDegradationDb = degradationDb,
            Clean = clean,
            WithInterference = interfered,
        };
    }

    private double ThresholdDbm(Terminal receiver, double noiseDbm)
    {
        if (receiver.Receiver?.ThresholdDbm is { } statedDbm)
        {
            return statedDbm;
        }

        return noiseDbm
            + notes.Assume(settings.CarrierToNoiseDb, 26.5, "carrierToNoiseDb", "64-QAM, for a receiver that states no threshold");
    }

    private void CheckObjective(Terminal receiver, Availability clean, Availability interfered, bool interferenceIsUpperBound)
    {
        if (interferenceIsUpperBound && clean.MeetsObjective is true && interfered.MeetsObjective is false)
        {
            notes.NotEvaluated.Add(
                $"Whether {receiver} reaches {objectivePercent} % is not known: that depends on the terrain of its interferers."
            );
        }
        else if (interfered.MeetsObjective is null)
        {
            var rain = interfered.Rain[0];
            notes.NotEvaluated.Add(
                $"Whether {receiver} reaches {objectivePercent} % is not known: "
                    + $"its rain outage is {AiemJson.NameOf(rain.Beyond!.Value)} {rain.Percent} %, where the model ends."
            );
        }
        else if (interfered.MeetsObjective is false)
        {
            var under = interfered.Beyond is Beyond.Below ? "under " : "";
            var cause = clean.MeetsObjective is true ? ", because of interference" : "";
            notes.Failures.Add(
                $"{receiver} is available for {under}{interfered.Percent:0.#####} % of the year, against {objectivePercent} %{cause}."
            );
        }
    }

    /// <returns>The threshold degradation, and whether that is only a bound for want of terrain.</returns>
    private (double DegradationDb, bool IsUpperBound) InterferenceAt(Terminal receiver)
    {
        var verdict = new ScalarEvaluator(network, unscreened: true).Judge(receiver);
        if (NotEvaluatedLinks.AffectingReceiver(network, receiver, verdict).FirstOrDefault() is { } unknown)
        {
            notes.NotEvaluated.Add($"The interference at {receiver} is not known in full. Link {unknown.Subject}: {unknown.Reason}.");
        }

        // Neither of these two is noise that a fade margin could absorb.
        foreach (var found in verdict.Cases)
        {
            if (found.Kind is CaseKind.SharedPath && found.Model is not PathModel.FreeSpace)
            {
                notes.Failures.Add(
                    $"{receiver} is {-found.MarginDb:F1} dB short of its C/I against {found.Interferer}, which shares its path."
                );
            }

            if (found.ShortTerm is { MarginDb: < 0 } shortTerm)
            {
                notes.Warnings.Add(
                    $"For {shortTerm.TimePercent} % of the year {found.Interferer} may drown {receiver}, which the availability leaves out."
                );
            }
        }

        var gap = verdict.BoundMw > 0 ? TerrainGapAt(receiver) : null;
        if (gap is not null)
        {
            notes.Warnings.Add($"The degradation at {receiver} is an upper bound, since {gap.Reason}.");
        }

        return (verdict.Receiver?.ThresholdDegradationDb ?? 0, gap is not null);
    }

    /// <summary>The first problem and all the missing tiles of a receiver's interference paths. Null if they lack nothing.</summary>
    private TerrainGap? TerrainGapAt(Terminal receiver)
    {
        var gaps = network.CasesOf(receiver).Select(found => found.Path?.Gap).OfType<TerrainGap>().ToList();
        if (gaps.Count == 0)
        {
            return null;
        }

        return TerrainGap.Of(gaps.SelectMany(gap => gap.Problems).Take(1), gaps.SelectMany(gap => gap.MissingTiles));
    }
}
